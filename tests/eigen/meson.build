foreach name : ['basis', 'corrections']
  unit_tests += {'eigen_' + name: files('staged.c', 'test_' + name + '.c')}
endforeach
