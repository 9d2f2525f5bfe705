foreach name : ['spectra', 'options', 'classics', 'guesses', 'faults']
  unit_tests += {'verify_' + name: files('answers.c', 'test_' + name + '.c')}
endforeach
unit_tests += {'verify_structure': files('test_structure.c')}
unit_tests += {'verify_reducible': files('answers.c', 'test_reducible.c')}
unit_tests += {'verify_exact': files('answers.c', 'test_exact.c')}
unit_tests += {'verify_precision': files('answers.c', 'test_precision.c')}
