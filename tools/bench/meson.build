bench_sources = files('dense.c', 'files.c', 'main.c', 'problem.c', 'reading.c', 'small.c')
bench_deps = [eigenproof_static_dep, dependency('dl')]
bench_args = []

arb_dep = cc.find_library('flint-arb', has_headers: 'acb_mat.h', required: get_option('arb'))
if arb_dep.found()
  bench_sources += files('arb.c')
  bench_deps += [arb_dep, cc.find_library('flint')]
  bench_args += '-DBENCH_HAS_ARB'
endif

# What the sparse benchmark shares.
bench_deps += declare_dependency(
  link_with: static_library('bench_support', 'measure.c', 'support.c', c_args: bench_args, dependencies: bench_deps),
  include_directories: include_directories('.'))
