unit_tests += {'fixed': files('test_fixed.c')}
