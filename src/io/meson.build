library_deps += [dependency('libarchive'), dependency('zlib'), cc.find_library('bz2', has_headers: 'bzlib.h'),
  dependency('liblzma'), dependency('libzstd'), dependency('liblz4')]
library_sources += files(
  'archive.c', 'boeing.c', 'bytes.c', 'cells.c', 'decompress.c', 'encoding.c', 'entry_list.c', 'fortran_format.c',
  'input.c', 'long_double.c', 'matrix_market.c', 'npy.c', 'number.c', 'numbering.c', 'octave.c', 'read_array.c',
  'read_matrix.c', 'reader.c', 'span.c', 'table.c', 'table_layout.c')

if get_option('fuzz')
  library_args += '-fsanitize=fuzzer-no-link'
endif
