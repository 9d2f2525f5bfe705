cli_sources += files('batch.c', 'run.c')
