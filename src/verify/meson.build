library_sources += files('components.c', 'dense.c', 'pencil.c', 'reducible.c', 'select.c', 'verify.c')
