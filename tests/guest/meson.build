guest_jobs = files('answers.c', 'jobs.c', 'run.c')
unit_tests += {'guest_stopping': files('test_stopping.c') + guest_jobs}
unit_tests += {'guest_blas': files('test_blas.c')}
if has_sparse
  unit_tests += {'guest_process': files('test_process.c', '../sparse/models.c')}
endif

comma_locale = custom_target('comma_locale',
  output: 'comma', command: [find_program('make-locale'), '@OUTPUT@'])
test('guest_settings', executable('test_guest_settings', 'test_settings.c', guest_jobs, dependencies: test_support_dep),
  env: {'LOCPATH': meson.current_build_dir()}, depends: comma_locale, timeout: 900)
