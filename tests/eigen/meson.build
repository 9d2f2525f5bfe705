foreach name : ['basis', 'corrections']
  unit_tests += {'eigen_' + name: files('staged.c', 'test_' + name + '.c')}
endforeach
unit_tests += {'eigen_by_hand': files('test_by_hand.c')}
