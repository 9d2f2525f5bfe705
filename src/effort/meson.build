library_sources += files('budget.c', 'ladder.c')
