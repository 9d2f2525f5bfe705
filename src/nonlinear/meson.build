library_sources += files('sp_scheme.c')
