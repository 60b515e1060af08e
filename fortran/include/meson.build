# The headers that the build writes.

codes = files('../../python/mateq/_base/codes.py')
configure_file(
  input: codes, output: 'codes.h', capture: true, command: [py, files('write_codes.py'), '@INPUT@'],
)

# symbols.h gives every routine but the published two the prefix MQ_, so that none can be taken for
# a routine of the caller's.
names = []
foreach source : runtime_sources
  # A C function for Fortran begins a line with "type name_(".
  foreach line : fs.read(source).splitlines()
    words = line.split('_(')[0].split(' ')
    if line.contains('_(') and words.length() == 2 and words[0] in ['void', 'int', 'double']
      names += words[1].to_upper()
    endif
  endforeach
endforeach
kernels = []
generic = sources['generic'] + sources['entry']
foreach field, field_sources : {'': sources['single'], 'D_': generic, 'Z_': generic}
  foreach source : field_sources
    name = field + fs.stem(source).to_upper()
    if simd and fs.stem(source) in vectorised
      kernels += name
    elif name not in ['DGLP', 'DGLPHM']
      names += name
    endif
  endforeach
endforeach

lines = ['#define DGEMM CUT_DGEMM', '#define ZGEMM CUT_ZGEMM']  # see runtime/products.c
foreach name : bundled ? lapack_single : []
  lines += f'#define @name@ @lapack_prefix@@name@'
endforeach
foreach name : names
  lines += f'#define @name@ MQ_@name@'
endforeach
# Within one instruction set, the kernels call each other directly.
foreach condition, prefix : {
  '#if defined KERNELS_BASE': 'BASE_', '#elif defined KERNELS_AVX2': 'AVX2_',
  '#elif defined KERNELS_AVX512': 'AVX512_', '#else': '',
}
  lines += condition
  foreach name : kernels
    lines += f'#define @name@ MQ_@prefix@@name@'
  endforeach
endforeach
lines += '#endif'
foreach condition, field : {'#ifdef COMPLEX_FIELD': 'Z', '#else': 'D'}
  lines += [condition, f'#define xBLAS_GEMM @field@GEMM']
  foreach name : lapack_generic
    twin = field == 'Z' ? complex_twins.get(name, 'Z' + name) : 'D' + name
    lines += f'#define x@name@ @lapack_prefix@@twin@'
  endforeach
  foreach source : generic
    lines += '#define x@0@ @1@_@0@'.format(fs.stem(source).to_upper(), field)
  endforeach
  foreach source : modules
    lines += '#define x_@0@ mq_@1@_@0@'.format(fs.stem(source), field.to_lower())
  endforeach
endforeach
lines += '#endif'
configure_file(input: 'symbols.h.in', output: 'symbols.h', configuration: {'LINES': '\n'.join(lines)})

# The same for C, where a Fortran name is in lower case and ends in an underscore. KERNELS is the
# list for runtime/dispatch.c.
c_lines = []
list = '#define KERNELS'
foreach name : names + kernels
  c_lines += '#define @0@_ mq_@0@_'.format(name.to_lower())
  list += name in kernels ? ' KERNEL(@0@)'.format(name.to_lower()) : ''
endforeach
configure_file(
  input: 'symbols.h.in', output: 'c_symbols.h', configuration: {'LINES': '\n'.join(c_lines + list)},
)
c_symbols = ['-include', meson.current_build_dir() / 'c_symbols.h']

# Meson does not follow #include in Fortran. Reading a header makes it configure again when that
# changes, and the hashes among the flags then rebuild everything.
headers = files('mateq.h', 'field.h', 'reduction.h', 'thresholds.h', 'tiles.h', 'schur.h')
foreach header : headers + codes
  fs.read(header)
  flags += '-DHASH_' + fs.hash(header, 'md5')
endforeach
flags += '-DHASH_' + fs.hash(meson.current_build_dir() / 'symbols.h', 'md5')

joined_modules = custom_target(
  input: [headers[0]] + modules + sources['entry'], output: 'modules.F90', capture: true,
  command: [py, files('join.py'), '@INPUT@'],
)
