library_sources += files(
  'blas.c', 'environment.c', 'error.c', 'memory.c', 'openmp.c', 'pages.c', 'parallel.c', 'team.c', 'turns.c',
  'version.c')
