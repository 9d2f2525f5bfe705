test('bench', find_program('test_bench.py'),
  env: {'BENCH': bench_program.full_path(), 'BENCH_HAS_ARB': arb_dep.found().to_string(),
        'BENCH_HAS_SPARSE': has_sparse.to_string()},
  depends: bench_program, timeout: 900)
