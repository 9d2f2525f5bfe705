library_sources += files(
  'angles.c', 'approx.c', 'check.c', 'diagnosis.c', 'distance.c', 'expected.c', 'explain.c', 'matching.c',
  'options.c', 'orthogonality.c', 'range.c', 'report.c', 'residual.c', 'scaled.c', 'settle.c', 'single.c',
  'spectrum.c', 'subspace.c', 'symmetry.c', 'tolerances.c', 'values.c', 'vectors.c')
