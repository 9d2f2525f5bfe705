cli_sources += files('inputs.c', 'resume.c', 'sink.c', 'source.c')
