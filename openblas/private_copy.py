"""Copy the library of scipy-openblas32 under a name of mateq's: private_copy.py SOURCE TARGET.

A loader takes two libraries of one name for the same library. Without this, a process that had
imported scipy_openblas32 would run mateq on that copy, whatever its version.
"""

import shutil
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

#: What is added to the symbols of an ELF library. meson.build has it too.
PREFIX = "mateq_"

#: threadpoolctl looks for five functions under their old names. Two of them must also have a new
#: one, for the core to call, so a twin with the same arguments stands in for one of each pair.
EXCEPTIONS = {
    "scipy_openblas_get_config": "scipy_openblas_get_config",
    "scipy_openblas_get_corename": "scipy_openblas_get_corename",
    "scipy_openblas_get_parallel": "scipy_openblas_get_parallel",
    "scipy_openblas_get_num_threads_": "scipy_openblas_get_num_threads",
    "scipy_openblas_set_num_threads": "scipy_openblas_set_num_threads",
    "scipy_goto_set_num_threads": PREFIX + "scipy_openblas_set_num_threads",
}

#: This leaves about a millisecond, which still bridges the gap between two products.
SPIN_DIVISOR = 128
LOADED_SEGMENT = 1


def copy_elf(source: Path, target: Path) -> None:
    """Rename the symbols too: scipy_openblas32 loads its own globally, and they would win."""
    table = subprocess.check_output(["nm", "--dynamic", "--defined-only", source], text=True)
    names = {line.split()[-1]: PREFIX + line.split()[-1] for line in table.splitlines()}
    if missing := EXCEPTIONS.keys() - names.keys():
        sys.exit(f"{source} lacks {', '.join(sorted(missing))}")
    shutil.copy(source, target)
    shorten_spin(target)
    with tempfile.NamedTemporaryFile("w") as renames:
        renames.writelines(f"{old} {new}\n" for old, new in (names | EXCEPTIONS).items())
        renames.flush()
        subprocess.run(["patchelf", "--rename-dynamic-symbols", renames.name, target], check=True)
    subprocess.run(["patchelf", "--set-soname", target.name, target], check=True)


def shorten_spin(library: Path) -> None:
    """Change the default of OPENBLAS_THREAD_TIMEOUT in a 64-bit little-endian ELF library.

    After a product, the pool spins for a tenth of a second. It takes those processors from the
    core's own threads, and from NumPy's pool. The variable that could change this is read before
    any of our code runs, and by every OpenBLAS in the process.
    """
    table = subprocess.check_output(["nm", "--defined-only", library], text=True)
    found = [line for line in table.splitlines() if line.endswith(" d thread_timeout")]
    contents = bytearray(library.read_bytes())
    if not (len(found) == 1 and contents.startswith(b"\x7fELF\2\1")):
        return
    address = int(found[0].split()[0], 16)
    headers, size, count = struct.unpack_from("<32xQ14xHH", contents)
    for k in range(count):
        kind, offset, start, length = struct.unpack_from("<I4xQQ8xQ", contents, headers + k * size)
        if kind == LOADED_SEGMENT and start <= address < start + length:
            (ticks,) = struct.unpack_from("<I", contents, offset + address - start)
            struct.pack_into("<I", contents, offset + address - start, ticks // SPIN_DIVISOR)
    library.write_bytes(contents)


def copy_dylib(source: Path, target: Path) -> None:
    """Each symbol is bound to one library. A changed library must be signed again."""
    shutil.copy(source, target)
    subprocess.run(["install_name_tool", "-id", f"@rpath/{target.name}", target], check=True)
    subprocess.run(["codesign", "--force", "--sign", "-", target], check=True)


def copy_dll(source: Path, target: Path) -> None:
    """Each symbol is bound to one library, which the linker knows by the name in its exports."""
    old, new = (path.name.encode() + b"\0" for path in (source, target))
    contents = source.read_bytes()
    if len(new) > len(old) or contents.count(old) != 1:
        sys.exit(f"cannot rename {source} to {target.name} in place")
    target.write_bytes(contents.replace(old, new.ljust(len(old), b"\0")))


if __name__ == "__main__":
    source, target = map(Path, sys.argv[1:])
    {".so": copy_elf, ".dylib": copy_dylib, ".dll": copy_dll}[source.suffix](source, target)
