soak = executable('soak', 'soak.c', 'trial.c', dependencies: test_support_dep)
test('soak', soak, args: ['1', '1500', '99'], timeout: 900)
