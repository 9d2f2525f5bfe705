library_sources += files('approx_matching.c', 'approx_rebuild.c', 'null_vector.c', 'nullity.c')
