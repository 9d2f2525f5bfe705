library_sources += files(
  'basis.c', 'batch.c', 'cluster.c', 'gershgorin.c', 'goal.c', 'groups.c', 'harvest.c', 'hypotheses.c',
  'krawczyk_block.c', 'lift.c', 'plain_vector.c', 'power.c', 'refine.c', 'residual.c', 'sharpen.c', 'solve.c',
  'source.c', 'sp_pair.c', 'stage.c', 'subspace.c', 'whole.c')
