cli_sources = files(
  'address_space.c',
  'arguments.c',
  'batch.c',
  'box_text.c',
  'common_settings.c',
  'console.c',
  'cores.c',
  'escape.c',
  'inputs.c',
  'interrupt.c',
  'json_output.c',
  'outputs.c',
  'paths.c',
  'plot.c',
  'plot_axis.c',
  'plot_svg.c',
  'resume.c',
  'shared_digits.c',
  'sink.c',
  'source.c',
  'support.c',
  'table.c',
  'verify_command.c',
  'verify_csv.c',
  'verify_json.c',
  'verify_settings.c',
  'verify_table.c',
)
cli_deps = [eigenproof_static_dep, dependency('nettle'), dependency('jansson')]

# All but main, so that tests can reach the parts.
cli_dep = declare_dependency(
  link_with: static_library('eigenproof_cli', cli_sources, dependencies: cli_deps),
  include_directories: include_directories('..'),
  dependencies: cli_deps)
