# The free-form layers, from the bottom up. They are compiled as one file, once for real and once
# for complex data. The file NAME holds the module x_NAME, or else the entry point xNAME.
modules = files(
  'driver/types.F90', 'driver/thresholds.F90', 'driver/operands.F90', 'driver/scaling.F90',
  'driver/residual.F90', 'driver/backward_error.F90', 'driver/kronecker.F90',
  'driver/substitution.F90', 'driver/regularity.F90', 'driver/inherent_error.F90',
  'driver/mend_factor.F90', 'driver/refinement.F90', 'driver/check.F90', 'driver/verdict.F90',
  'driver/attempt.F90', 'driver/storage.F90', 'driver/driver.F90', 'driver/tiny.F90',
  'riccati/twofold.F90', 'riccati/riccati_equation.F90', 'riccati/riccati_scaling.F90',
  'riccati/riccati_residual.F90', 'riccati/eigenvalue_errors.F90', 'riccati/precise_poles.F90',
  'riccati/closed_loop.F90', 'riccati/newton.F90', 'riccati/doubling.F90', 'riccati/subspace.F90',
  'riccati/delays.F90', 'riccati/riccati_driver.F90', 'api/descriptions.F90',
)
entry_points = files(
  'api/stack_space.F90', 'api/solve_stack.F90', 'api/measure.F90', 'api/riccati_stack.F90',
)

# The fixed-form routines by folder, from the top down. Calls go only downward.
#   generic  compiled twice: xNAME becomes D_NAME and Z_NAME (see include/field.h)
#   single   compiled once, under its own name
routines = {
  'api': {
    'generic': [
      'both_factors', 'reduce_stack', 'adjoint_stack', 'multiply_stack', 'hermitian_stack',
      'norm_stack',
    ],
    'single': [
      'dglp', 'dglphm', 'penzl_scratch', 'penzl_solve', 'given_form', 'finite_form',
      'finite_band', 'is_lopsided',
    ],
  },
  'sparse': {
    'generic': ['sparse_solve', 'sparse_sweep', 'take_diagonal'],
  },
  'systems': {
    'generic': [
      'square_root', 'project', 'pole_margin', 'left_divide', 'triangularize',
      'reorder_form',
    ],
  },
  'estimate': {
    'generic': ['screen', 'probe', 'sensitivity', 'amplification', 'spectrum'],
    'single': ['nearest_pivots', 'find_fault', 'separation', 'norm1_step', 'solve_directly'],
  },
  'reduce': {
    'generic': [
      'reduce_given', 'reduce', 'reduce_space', 'block_order', 'balance', 'adopt_units',
      'entry_sizes', 'normalize', 'sort_graded', 'is_hermitian',
      'diagonalize', 'hessenberg_form',
      'reduce_blocks', 'reduce_pencil', 'reduce_by_quotient', 'schur', 'qz', 'eigenvalues',
      'divide_by_diagonal', 'restore_diagonal', 'store_bases', 'adjoint_form', 'export_form',
    ],
    'single': [
      'blank_notes', 'reverse_notes', 'is_balanced', 'balance_matrix', 'balance_pencil',
      'balance_by_tree', 'line_sums', 'round_scales', 'standardize', 'rotate_pairs', 'complex_form',
    ],
  },
  'pencil': {
    'generic': [
      'find_quotient', 'quotient_norms', 'factor_divisor', 'divide', 'correct_form', 'is_negligible',
      'lower_sylvester', 'lower_tile', 'lower_block', 'diagonal_block', 'turn', 'small_quotient',
      'small_qr',
    ],
  },
  # Here comes schur/, which lists its own.
  'solve': {
    'generic': [
      'solve', 'factor', 'solve_coupled', 'hessenberg_schur',
      'enter', 'leave', 'leave_factor', 'change_basis', 'apply_basis', 'congruence',
      'restore_scale', 'solve_reduced', 'bartels_stewart', 'tile_update', 'diagonal_solve',
      'hammarling', 'hammarling_panel', 'hammarling_advance', 'gather_columns', 'coupled_tiles',
      'coupled_tile', 'coupled_update', 'tile_edge', 'tile_solve', 'tile_blocks', 'block_solve',
      'coupled_block', 'guarded_solve', 'shifted_hessenberg', 'hammarling_single',
    ],
    'single': [
      'solve_space', 'acting_sides', 'balanced_units', 'side_scales', 'is_plain', 'terms',
      'tile_space', 'hammarling_pair', 'normal_pair', 'complete_basis', 'accurate_dot2',
      'split_pair', 'kronecker_matrix', 'eliminate', 'apply_elimination', 'standard_pair',
    ],
  },
  'matrix': {
    'generic': [
      'gemm', 'matvec', 'dots', 'laset', 'lacpy',
      'load', 'largest', 'magnitude', 'far_magnitude', 'scaled_magnitude', 'line_scales',
      'equilibrate', 'shift',
      'rescale', 'permute', 'flip', 'mirror', 'adjoint_copy', 'adjoint_strip', 'hermitian_part',
      'nearly_hermitian', 'hermitian_within',
      'is_dense', 'is_hessenberg', 'bandwidth', 'column_spread', 'frobenius', 'norm2_estimate',
      'hermitian_product', 'low_rank', 'gauss', 'invert',
      'lu', 'lu_solve', 'exchange_rows', 'axpy',
      'thin_product', 'hessenberg_multiply', 'qr', 'apply_q', 'apply_panel',
      'join_reflectors', 'triangular_divide', 'eigenvectors', 'svd', 'jacobi_svd', 'random',
      'reflector', 'reflect_rows', 'reflect_columns', 'graded_basis', 'apply_coefficient',
      'diagonal_units', 'reduced_product', 'jitter',
      'extended_product', 'sliced_product', 'slice', 'accumulate', 'add_correction',
    ],
    'single': ['noise', 'clear', 'span', 'centre', 'direct_product'],
  },
}

# These are also compiled for each instruction set below; runtime/dispatch.c chooses.
vectorised = [
  'tile_solve', 'block_solve', 'coupled_block', 'shifted_hessenberg', 'nearest_pivots',
  'largest', 'scaled_magnitude', 'line_scales', 'rescale', 'slice', 'accumulate', 'direct_product',
  'gemm', 'laset', 'lacpy', 'amplification', 'line_sums', 'entry_sizes', 'hermitian_part',
  'small_qr', 'hammarling', 'reflect_rows', 'reflect_columns', 'bandwidth',
  'balance_pencil', 'shift', 'coupled_update', 'sparse_sweep', 'gauss', 'matvec', 'dots',
  'solve_directly', 'kronecker_matrix', 'eliminate', 'apply_elimination', 'jacobi_svd',
  'lu', 'axpy', 'permute', 'diagonal_solve',
]
instruction_sets = {
  'base': [],
  'avx2': ['-DLANES=4', '-mavx2', '-mfma', '-ffp-contract=fast'],
  'avx512': ['-DLANES=8', '-mavx512f', '-mavx512vl', '-mavx512dq', '-mfma', '-ffp-contract=fast',
             '-mprefer-vector-width=512'],
}

# BLAS and LAPACK: xNAME is DNAME or ZNAME, unless the complex twin has another name.
lapack_generic = [
  'COPY', 'GEQP3',
  'GESDD', 'GESVD', 'GGES', 'GGES3', 'LARTG', 'NRM2',
  'POTRF', 'PSTRF', 'ROT', 'SCAL', 'STEDC', 'SWAP', 'SYGST', 'SYTRD',
  'TRSM', 'TRTRI', 'GETRF2', 'GETRS', 'TGSEN', 'TRSEN',
]
complex_twins = {
  'NRM2': 'DZNRM2', 'SYGST': 'ZHEGST', 'SYTRD': 'ZHETRD',
}
lapack_single = [
  'DCOPY', 'DLACN2', 'DLACPY', 'DLAGV2', 'DLANV2', 'DLARTG', 'DLASET', 'DLASV2', 'DROT',
  'DSCAL', 'DSWAP', 'ZAXPY', 'ZLACPY', 'ZLARFG', 'ZLARTG',
]

subdir('schur')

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

sources = {'single': schur_single_sources, 'generic': schur_sources + schur_vector_sources}
foreach folder, kinds : routines
  foreach kind, list : kinds
    foreach name : list
      sources += {kind: sources[kind] + files(folder / name + '.F')}
    endforeach
  endforeach
endforeach
foreach source : schur_vector_sources
  vectorised += fs.stem(source)
endforeach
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
