library_sources += files(
  'approx_preconditioner.c', 'band.c', 'call.c', 'elimination.c', 'evaluate.c', 'hypotheses.c', 'intervals.c',
  'inverse.c', 'krawczyk.c', 'methods.c', 'newton_relaxation.c', 'options.c', 'order.c', 'pool.c', 'prove.c',
  'relaxation.c', 'result.c', 'run.c', 'slope.c', 'solve.c', 'sp.c', 'sp_scheme.c', 'splitting.c', 'sweep.c',
  'system.c')
