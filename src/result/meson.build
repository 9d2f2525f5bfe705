library_sources += files('accessors.c', 'assemble.c', 'options.c', 'parts.c', 'rectangle.c', 'text.c', 'vectors.c')
