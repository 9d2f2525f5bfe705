# The Fortran module is installed as source, since a compiled one suits only the compiler that made it.
if get_option('fortran').allowed()
  fortran_module = custom_target('fortran_module',
    input: ['fortran/eigenproof.f90.in', main_header],
    output: 'eigenproof.f90',
    depfile: 'eigenproof.f90.d',
    command: [find_program('fortran/write_module.py'), '@INPUT@', '@OUTPUT@', '@DEPFILE@'],
    install: true,
    install_dir: get_option('includedir') / 'eigenproof',
    install_tag: 'devel')
  pkgconfig_variables += {'fortran_module': '${includedir}/eigenproof/eigenproof.f90'}
endif

python_for_module = import('python').find_installation(
  required: get_option('python').disable_auto_if(meson.is_subproject()))
if python_for_module.found()
  # Under /usr/local, Meson's own choice is a folder that Debian's Python does not search.
  site_folder = python_for_module.get_install_dir(pure: true)
  if get_option('python.purelibdir') == ''
    foreach folder : run_command(python_for_module, '-c', 'import site; print(*site.getsitepackages(), sep="\\n")',
                                 check: true).stdout().split('\n')
      if folder.startswith(get_option('prefix') / 'lib/')
        site_folder = folder
        break
      endif
    endforeach
  endif
  install_subdir('python/eigenproof', install_dir: site_folder, exclude_directories: '__pycache__',
    install_tag: 'python-runtime')
  configure_file(input: 'python/libdir.txt.in', output: 'libdir.txt',
    configuration: {'LIBDIR': get_option('prefix') / get_option('libdir')},
    install_dir: site_folder / 'eigenproof', install_tag: 'python-runtime')
  pkgconfig_variables += {'python_path': site_folder}
endif
