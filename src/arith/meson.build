library_sources += files('decimal.c', 'decimal_split.c')
