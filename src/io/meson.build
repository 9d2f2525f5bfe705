library_deps += [dependency('libarchive'), dependency('zlib')]
library_sources += files(
  'array.c', 'boeing.c', 'bytes.c', 'cells.c', 'encoding.c', 'fortran.c', 'decompress.c', 'input.c', 'matrix_market.c',
  'archive.c', 'npy.c', 'number.c', 'read.c', 'reader.c', 'span.c', 'table.c', 'table_layout.c', 'unpack.c')

if get_option('fuzz')
  library_args += '-fsanitize=fuzzer-no-link'
endif
