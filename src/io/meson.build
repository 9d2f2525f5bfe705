library_sources += files('bytes.c', 'encoding.c', 'matrix_market.c', 'number.c', 'read.c', 'reader.c', 'span.c')
