library_sources += files('arrays.c', 'assemble.c', 'bounds.c', 'draft.c', 'matrix.c', 'parts.c', 'parts_sum.c',
  'sparse_columns.c', 'structure.c')
