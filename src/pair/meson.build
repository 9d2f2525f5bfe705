library_sources += files('approx_pair.c', 'entries.c', 'pivot_system.c', 'prove_pair.c', 'unit_system.c')
