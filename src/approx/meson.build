library_sources += files('lapack.c', 'linear.c')
