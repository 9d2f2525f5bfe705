if host_machine.system() == 'linux' and cc.get_define('__GLIBC__', prefix: '#include <stdlib.h>') != ''
  library_sources += files('linux.c')
else
  library_sources += files('posix.c')
endif
library_deps += dependency('dl')
