subdir('cli')

published_problems = files('tables/problems.c')
executable('eigenproof-tables', 'tables/main.c', published_problems, dependencies: eigenproof_static_dep)
