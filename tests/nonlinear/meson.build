unit_tests += {
  'nonlinear_planted': files('planted.c', 'test_planted.c'),
  'nonlinear_published': files('test_published.c') + published_problems}

test('nonlinear_example', executable('nonlinear_example', '../../docs/examples/nonlinear.c',
  dependencies: [eigenproof_dep, mpfi_deps]))
