unit_tests += {'disc': files('test_disc.c')}
