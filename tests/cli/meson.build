foreach name : ['batch', 'shared_digits']
  test('cli_' + name, executable('test_' + name, 'test_' + name + '.c', dependencies: [test_support_dep, cli_dep]))
endforeach
