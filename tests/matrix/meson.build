exact_matrix_sources = files('exact.c')
unit_tests += {
  'decimal': files('test_decimal.c') + exact_matrix_sources,
  'matrix': files('test_matrix.c') + exact_matrix_sources,
}
