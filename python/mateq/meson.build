# The signatures of the generic routines are written once, like the routines.
generic = fs.read('_generic.pyf.in')
signatures = configure_file(
  input: '_core.pyf.in', output: '_core.pyf',
  configuration: {
    'REAL': generic.replace('x_', 'd_').replace('SCALAR', 'real*8'),
    'COMPLEX': generic.replace('x_', 'z_').replace('SCALAR', 'complex*16'),
  },
)
f2py = [py, '-m', 'numpy.f2py', '--no-wrap-functions', '--quiet']
# Or the import would turn the GIL on. Every NumPy for a free-threaded Python has this option.
if py.get_variable('Py_GIL_DISABLED', 0) == 1
  f2py += '--freethreading-compatible'
endif
wrappers = custom_target(
  input: signatures, output: '_coremodule.c',
  command: f2py + ['@INPUT@', '--build-dir', '@OUTDIR@'],
)
numpy = run_command(
  py, '-c', 'import numpy.f2py; print(numpy.get_include()); print(numpy.f2py.get_include())',
  check: true,
).stdout().splitlines()

py.extension_module(
  '_core', wrappers, numpy[1] / 'fortranobject.c',
  c_args: ['-I' + numpy[0], '-I' + numpy[1], '-w'] + c_symbols,
  link_with: extension_libraries,
  link_args: extension_flags,
  dependencies: core_needs,
  install: true, install_rpath: extension_rpath, subdir: 'mateq',
)

py.install_sources(
  '__init__.py', '__main__.py', 'py.typed', '_core.pyi',
  'control.py', 'dask.py', 'jax.py', 'matlab.py', 'problems.py', 'pymor.py', 'scipy.py',
  'torch.py',
  subdir: 'mateq',
)
foreach package : [
  '_adapters', '_base', '_conventions', '_engine', '_frameworks', '_problems', '_programs',
  '_solvers', '_systems', 'sparse',
]
  install_subdir(
    package, install_dir: py.get_install_dir() / 'mateq', exclude_directories: '__pycache__',
  )
endforeach
