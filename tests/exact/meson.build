unit_tests += {'exact_staircase': files('test_staircase.c')}
