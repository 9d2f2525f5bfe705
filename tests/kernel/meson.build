unit_tests += {'product': files('test_product.c'), 'compensated': files('test_compensated.c')}
