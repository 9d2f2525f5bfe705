library_sources += files('dense.c', 'islands.c', 'lumped.c', 'partial.c', 'select.c', 'verify.c')
