library_sources += files('arrays.c', 'bounds.c', 'compress.c', 'draft.c', 'matrix.c', 'parts.c', 'parts_sum.c', 'structure.c')
