foreach name : ['boeing', 'fractions', 'matrix_market', 'npy', 'packed', 'read', 'table']
  unit_tests += {name: files('test_' + name + '.c', 'samples.c') + exact_matrix_sources}
endforeach
