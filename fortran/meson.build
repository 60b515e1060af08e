# The Fortran 2008 modules, from the bottom up. The file NAME holds the module x_NAME.
modules = []
foreach folder, names : {
  'driver': [
    'types', 'thresholds', 'operands', 'scaling', 'residual', 'backward_error', 'kronecker',
    'substitution', 'condition', 'regularity', 'inherent_error', 'mend_factor', 'refinement',
    'check', 'verdict', 'attempt', 'storage', 'driver', 'tiny',
  ],
  'riccati': [
    'twofold', 'riccati_equation', 'riccati_scaling', 'riccati_residual', 'eigenvalue_errors',
    'precise_poles', 'closed_loop', 'moved_data', 'newton', 'arithmetic', 'riccati_map', 'doubling',
    'subspace', 'delays', 'recursion', 'exponential', 'escape', 'interval', 'precise_doubling',
    'riccati_driver', 'sweep',
  ],
  'api': ['descriptions'],
}
  foreach name : names
    modules += files(folder / name + '.F90')
  endforeach
endforeach

# Every other file holds one routine of its name. A generic one, xNAME, is compiled twice: as D_NAME
# and Z_NAME (see include/field.h). The entry points in free form are compiled with the modules.
sources = {}
foreach kind, search : {
  'generic': ['*/*.F', '(SUBROUTINE|FUNCTION) x'],
  'single': ['*/*.F', '(SUBROUTINE|FUNCTION) [A-Z]'],
  'entry': ['api/*.F90', '(?m)^subroutine x'],
}
  found = run_command(py, files('include/find_sources.py'), search, check: true)
  sources += {kind: files(found.stdout().split())}
endforeach

# These are also compiled for each instruction set below; runtime/dispatch.c chooses.
vectorised = [
  'accumulate', 'amplification', 'apply_elimination', 'axpy', 'balance_pencil', 'bandwidth',
  'block_solve', 'chase_bulge', 'coupled_block', 'coupled_update', 'diagonal_solve',
  'direct_product', 'dots', 'double_shift_qr', 'eliminate', 'entry_sizes', 'gauss', 'gemm',
  'hammarling', 'hermitian_part', 'jacobi_svd', 'kronecker_matrix', 'lacpy', 'largest', 'laset',
  'line_scales', 'line_sums', 'lu', 'matvec', 'nearest_pivots', 'permute', 'reflect_columns',
  'reflect_rows', 'replay_sweep', 'rescale', 'scaled_magnitude', 'shift', 'shifted_hessenberg',
  'slice', 'small_qr', 'solve_directly', 'sparse_sweep', 'tile_solve',
]
instruction_sets = {
  'base': [],
  'avx2': ['-DLANES=4', '-mavx2', '-mfma', '-ffp-contract=fast'],
  'avx512': ['-DLANES=8', '-mavx512f', '-mavx512vl', '-mavx512dq', '-mfma', '-ffp-contract=fast',
             '-mprefer-vector-width=512'],
}

# BLAS and LAPACK: xNAME is DNAME or ZNAME, unless the complex twin has another name.
lapack_generic = [
  'COPY', 'GEBAK', 'GEBAL', 'GEQP3', 'GESDD', 'GESVD', 'GETRF2', 'GETRS', 'GGES', 'GGES3', 'HSEQR',
  'LARFG', 'LARTG', 'LASCL', 'NRM2', 'POTRF', 'PSTRF', 'ROT', 'SCAL', 'STEDC', 'SWAP', 'SYGST',
  'SYTRD', 'TGSEN', 'TREXC', 'TRSEN', 'TRSM', 'TRTRI',
]
complex_twins = {'NRM2': 'DZNRM2', 'SYGST': 'ZHEGST', 'SYTRD': 'ZHETRD'}
lapack_single = [
  'DCOPY', 'DLACN2', 'DLACPY', 'DLAGV2', 'DLANV2', 'DLARTG', 'DLASET', 'DLASV2', 'DROT',
  'DSCAL', 'DSWAP', 'ZAXPY', 'ZLACPY', 'ZLARFG', 'ZLARTG',
]

# Fused operations are allowed in the vectorised kernels only: they would spoil ACCURATE_DOT2.
# Short copy loops must stay loops: as string moves they halve the speed of a QR sweep.
flags = [
  '-frecursive', '-ffixed-line-length-none', '-Wno-compare-reals',
  '-ffp-contract=off', '-fno-tree-loop-distribute-patterns',
  '-nostdinc',  # or glibc's vector functions are used, which are recent and less accurate
]
# Every solver must run on a stack of 128 KiB, most of which OpenBLAS and LAPACK need.
flags += fc.get_supported_arguments('-Wstack-usage=12288')
if get_option('bounds_check')
  flags += ['-fcheck=bounds,do']
endif
simd = get_option('simd') and host_machine.cpu_family() == 'x86_64'
if simd and system == 'windows'
  # GCC spills vectors as if the stack were aligned for them, which on Windows it is not.
  unaligned = '-Wa,-muse-unaligned-vector-move'
  simd = fc.has_argument(unaligned)
  flags += simd ? [unaligned] : []
endif

runtime_sources = files('runtime/dispatch.c', 'runtime/products.c', 'runtime/threads.c')

subdir('include')

core = []
foreach field, kind : {'': 'single', 'D_': 'generic', 'Z_': 'generic'}
  builds = {'plain': [[], []]}
  vector = []
  foreach source : sources[kind]
    if simd and fs.stem(source) in vectorised
      vector += source
    else
      builds += {'plain': [builds['plain'][0] + source, []]}
    endif
  endforeach
  foreach set, set_flags : simd ? instruction_sets : {}
    builds += {set: [vector, set_flags + ('-DKERNELS_' + set.to_upper())]}
  endforeach
  if kind == 'generic'
    # GCC takes the bounds of an array for uninitialized after an ALLOCATE with STAT.
    builds += {'modules': [joined_modules, ['-ffree-line-length-none', '-Wno-maybe-uninitialized']]}
  endif
  foreach set, build : builds
    core += static_library(
      field + set, build[0], include_directories: 'include', pic: true,
      fortran_args: flags + build[1] + (field == 'Z_' ? ['-DCOMPLEX_FIELD'] : []),
    )
  endforeach
endforeach

# Link-time optimization does not see the names that dispatch.c uses in assembly.
runtime_flags = ['-fno-lto', '-DBLAS(name)=' + (bundled ? lapack_prefix + '##name' : 'name')]
if bundled
  runtime_flags += '-DHAS_BATCHES'
endif
if simd
  runtime_flags += '-DSIMD'
endif
# Weak references are for a BLAS that may not be OpenBLAS, and only ELF resolves them reliably.
if bundled and system in ['windows', 'darwin']
  runtime_flags += ['-Dweak=', '-Wno-address']
endif
core += static_library('runtime', runtime_sources, c_args: runtime_flags + c_symbols, pic: true)
core_needs = [lapack, dependency('threads')]

# How an extension module links to the core: it exports none of it, finds the bundled
# OpenBLAS, and asks little of the system.
extension_flags = []
extension_rpath = ''
extension_libraries = core
if system == 'windows'
  extension_flags += '-static'  # MinGW's libgcc and libwinpthread
elif system == 'darwin'
  extension_flags += '-Wl,-exported_symbol,_PyInit_*'
  extension_rpath = bundled ? '@loader_path/lib' : ''
else
  extension_flags += '-Wl,--exclude-libs,ALL'
  extension_rpath = bundled ? '$ORIGIN/lib' : ''
endif
oldest_glibc = {'x86_64': 'GLIBC_2.2.5', 'aarch64': 'GLIBC_2.17'}.get(host_machine.cpu_family(), '')
if get_option('python') and oldest_glibc != '' and cc.has_define('__GLIBC__', prefix: '#include <stdlib.h>')
  functions = []
  foreach kind, list : {'UNARY': ['exp', 'exp2', 'log', 'log2', 'log10'], 'BINARY': ['fmod', 'hypot', 'pow']}
    foreach name : list
      functions += '@0@(@1@)'.format(kind, name)
      extension_flags += '-Wl,--wrap=' + name
    endforeach
  endforeach
  extension_flags += ['-Wl,--wrap=pthread_create', '-Wl,--wrap=pthread_join']
  extension_libraries += static_library(
    'old_glibc', 'runtime/old_glibc.c', pic: true,
    c_args: ['-fno-lto', '-DOLDEST="@0@"'.format(oldest_glibc), '-DFUNCTIONS=' + ' '.join(functions)],
  )
endif
