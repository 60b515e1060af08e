project(
  'mateq', 'c', 'fortran',
  version: '1.0.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.4',
  default_options: ['buildtype=release', 'warning_level=2'],
)

fs = import('fs')
cc = meson.get_compiler('c')
fc = meson.get_compiler('fortran')
py = import('python').find_installation(pure: false)
system = host_machine.system()

# The bundled OpenBLAS is a build requirement only: its library is copied into
# the package. Its names have a prefix, which keeps them apart from any other BLAS.
bundled = get_option('lapack') == 'bundled'
if bundled
  openblas = run_command(py, '-c', '''
import importlib.metadata, sys
for name in sys.argv[1], "LICENSE.txt":
    print(*(f.locate() for f in importlib.metadata.files("scipy-openblas32") if f.name == name))
''',
    {'windows': 'scipy_openblas.dll', 'darwin': 'libscipy_openblas.dylib'}.get(system, 'libscipy_openblas.so'),
    check: true,
  ).stdout().splitlines()
  lapack_prefix = 'scipy_'
  # A Windows program, too, needs a copy of the DLL.
  if get_option('python') or system == 'windows'
    subdir('openblas')
  else
    lapack = cc.find_library('scipy_openblas', dirs: fs.parent(openblas[0]))
  endif
else
  lapack = [dependency(get_option('lapack'), required: false), dependency('blas', required: false)]
  if not lapack[0].found()  # conda-forge's has no pkg-config file
    lapack = [cc.find_library(get_option('lapack')), cc.find_library('blas', required: false)]
  endif
  lapack_prefix = ''
endif

subdir('fortran')

if get_option('python')
  subdir('python/mateq')
else
  library = static_library('mateq', link_whole: core, install: true)
  foreach program : ['dglp_example', 'dglphm_example']
    # Meson looks for Fortran modules beside each library, even in folders that it never makes.
    executable(
      program, 'examples' / program + '.f', link_language: 'fortran',
      fortran_args: '-Wno-missing-include-dirs', link_with: library, dependencies: core_needs,
    )
  endforeach
endif
