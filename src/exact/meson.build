library_sources += files(
  'approx_factor.c', 'approx_lifting.c', 'null_space.c', 'polynomial.c', 'rational.c', 'staircase.c',
  'symmetry.c')
