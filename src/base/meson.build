library_sources += files('environment.c', 'error.c', 'memory.c', 'parallel.c', 'version.c')
