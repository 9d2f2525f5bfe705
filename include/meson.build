public_includes = include_directories('.')
install_subdir('eigenproof', install_dir: get_option('includedir'))
