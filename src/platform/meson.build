if host_machine.system() == 'linux' and cc.get_define('__GLIBC__', prefix: '#include <stdlib.h>') != ''
  library_sources += files('linux.c')
  library_deps += dependency('dl')
else
  library_sources += files('posix.c')
endif
