test_support = static_library('test_support',
  'discs.c', 'harness.c', 'judge.c', 'judge_text.c', 'random.c', 'rational.c', 'rational_matrix.c', 'spectrum.c',
  'structure.c', 'surd.c',
  include_directories: [public_includes, private_includes],
  dependencies: [cunit_dep, mpfi_deps])
