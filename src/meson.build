private_includes = include_directories('.')
library_sources = []
library_deps = [math_dep, threads_dep, mpfi_deps, lapack_deps]
library_args = ['-DEGP_VERSION="@0@"'.format(meson.project_version())]

# From the bottom layer up: each folder uses only those before it.
subdir('base')
subdir('arith')
subdir('kernel')
subdir('mp')
subdir('matrix')
subdir('result')
subdir('approx')
subdir('nonlinear')
subdir('pair')
subdir('eigen')
subdir('verify')
subdir('io')

libeigenproof = both_libraries('eigenproof', library_sources,
  c_args: library_args,
  include_directories: [public_includes, private_includes],
  dependencies: library_deps,
  gnu_symbol_visibility: 'hidden',
  version: meson.project_version(),
  soversion: 1,
  install: true)

eigenproof_dep = declare_dependency(
  link_with: libeigenproof.get_shared_lib(), include_directories: public_includes)

# The programs link statically, so that they run wherever they are copied or installed.
eigenproof_static_dep = declare_dependency(
  link_with: libeigenproof.get_static_lib(), include_directories: public_includes, dependencies: library_deps)
