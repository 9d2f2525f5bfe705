library_sources += files(
  'balance.c', 'correction.c', 'drivers.c', 'guess.c', 'lapack.c', 'linear.c', 'repair.c', 'schur.c')
