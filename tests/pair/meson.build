unit_tests += {'pair': files('test_pair.c') + published_problems}
