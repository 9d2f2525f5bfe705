unit_tests += {
  'plain_product': files('test_plain_product.c'), 'product': files('test_product.c'), 'compensated': files('test_compensated.c')}
