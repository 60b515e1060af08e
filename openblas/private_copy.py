"""Copy the library of scipy-openblas32 under a name of mateq's: private_copy.py SOURCE TARGET.

A loader takes two libraries of one name for the same library. Without this, a process that had
imported scipy_openblas32 would run mateq on that copy, whatever its version.
"""

import shutil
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


def copy_elf(source: Path, target: Path) -> None:
    """Rename the symbols too: scipy_openblas32 loads its own globally, and they would win."""
    table = subprocess.check_output(["nm", "--dynamic", "--defined-only", source], text=True)
    names = {line.split()[-1]: PREFIX + line.split()[-1] for line in table.splitlines()}
    if missing := EXCEPTIONS.keys() - names.keys():
        sys.exit(f"{source} lacks {', '.join(sorted(missing))}")
    shutil.copy(source, target)
    with tempfile.NamedTemporaryFile("w") as renames:
        renames.writelines(f"{old} {new}\n" for old, new in (names | EXCEPTIONS).items())
        renames.flush()
        subprocess.run(["patchelf", "--rename-dynamic-symbols", renames.name, target], check=True)
    subprocess.run(["patchelf", "--set-soname", target.name, target], check=True)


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
