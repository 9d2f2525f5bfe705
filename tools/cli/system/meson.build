cli_sources += files('address_space.c', 'console.c', 'cores.c', 'interrupt.c', 'paths.c', 'support.c')
