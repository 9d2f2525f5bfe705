library_sources += files(
  'assemble.c', 'bounds.c', 'caller_arrays.c', 'draft.c', 'matrix.c', 'parts.c', 'parts_sum.c', 'sparse_columns.c',
  'structure.c')
