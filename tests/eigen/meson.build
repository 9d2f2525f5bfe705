foreach name : ['basis', 'corrections', 'temple']
  unit_tests += {'eigen_' + name: files('staged.c', 'test_' + name + '.c')}
endforeach
foreach name : ['approximations', 'by_hand', 'hypotheses', 'roundings']
  unit_tests += {'eigen_' + name: files('test_' + name + '.c')}
endforeach
unit_tests += {'eigen_numbers': files('test_numbers.c')}
