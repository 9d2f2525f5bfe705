library_sources += files(
  'blas.c', 'environment.c', 'error.c', 'memory.c', 'openmp.c', 'parallel.c', 'turns.c', 'version.c')
