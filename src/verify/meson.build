library_sources += files('components.c', 'dense.c', 'islands.c', 'lumped.c', 'partial.c', 'pencil.c', 'reducible.c', 'select.c', 'verify.c')
