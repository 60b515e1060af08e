#!/bin/bash
# Builds the wheel for Linux on aarch64 into build/aarch64/dist, and tests it under qemu-user.
# The arguments go to pytest, in place of the usual choice of tests.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$PWD/build/aarch64
sysroot=$work/sysroot
tool=aarch64-linux-gnu
sh tools/debian-packages.sh gcc-$tool gfortran-$tool libc6-dev-arm64-cross qemu-user

# Debian's Python for arm64 is only unpacked, by an apt with a state of its own: the packages of
# this machine stay as they are.
if [ ! -e "$sysroot/complete" ]; then
    mkdir -p "$work"/apt/{lists,archives}/partial "$sysroot"
    touch "$work/apt/status"
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64
        -o Dir::State="$work/apt" -o Dir::State::status="$work/apt/status" -o Dir::Cache="$work/apt")
    "${apt[@]}" update
    "${apt[@]}" install -y --download-only --no-install-recommends python3 libpython3-dev libstdc++6
    for package in "$work"/apt/archives/*.deb; do
        dpkg-deb --extract "$package" "$sysroot"
    done
    # From Debian 13 on, packages count on this link.
    [ -e "$sysroot/lib" ] || ln -s usr/lib "$sysroot/lib"
    touch "$sysroot/complete"
fi

# This script is also that Python's sys.executable, so that its subprocesses are emulated too.
python=$sysroot/usr/bin/emulated-python
cat >"$python" <<END
#!/bin/sh
export PYTHONPATH='$work/site' PYTHONNOUSERSITE=1
exec qemu-aarch64 -cpu cortex-a72 -L '$sysroot' -0 '$python' '$sysroot/usr/bin/python3' "\$@"
END
chmod +x "$python"

version=$("$python" -c 'import platform; print(platform.python_version())')
install() {
    pip install --quiet --upgrade --target "$work/site" --only-binary :all: --python-version "$version" \
        --platform manylinux_2_28_aarch64 --platform manylinux2014_aarch64 "$@"
}
if [ ! "$work/site/complete" -nt requirements-dev.txt ]; then
    install -c requirements-dev.txt meson-python numpy scipy-openblas32 pytest pytest-xdist scipy \
        python-flint threadpoolctl
    touch "$work/site/complete"
fi

cat >"$work/cross.ini" <<END
[binaries]
c = '$tool-gcc'
fortran = '$tool-gfortran'
ar = '$tool-ar'
strip = '$tool-strip'
python = '$python'

[built-in options]
c_args = ['-idirafter', '$sysroot/usr/include']

[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END

# The build backend is emulated, and so finds the right tags. Meson and the compilers are native.
rm -rf "$work/dist" "$work/unchecked"
mkdir "$work/unchecked"
"$python" -c '
import sys, mesonpy
work = sys.argv[1]
setup = [f"--cross-file={work}/cross.ini", "-Dwerror=true"]
mesonpy.build_wheel(f"{work}/unchecked", {"build-dir": f"{work}/build", "setup-args": setup})
' "$work"
# auditwheel can judge a wheel for another processor, but not give it a tag of our choice.
wheel tags --remove --platform-tag manylinux_2_28_aarch64 "$work"/unchecked/*.whl
bash tools/check-manylinux.sh "$work"/unchecked/*.whl
mv "$work/unchecked" "$work/dist"

install --no-deps "$work"/dist/*.whl
"$python" tools/check_installed.py
if [ $# = 0 ]; then
    # Emulated arithmetic is slow: the sweeps and the orders above 100 would take too long.
    slow='orders or order_300 or test_shapes or coupled_shapes or condition_of_E or stiff'
    slow+=' or given_schur or singular_E_in or become_diagonal or every_shape or published_cases'
    set -- -k "not ($slow)"
    for name in lyapunov sylvester factors penzl published riccati; do
        files=$(find tests -name "test_$name.py" | grep .)
        set -- "$@" $files
    done
fi
OPENBLAS_NUM_THREADS=1 "$python" -m pytest -q -n auto --maxprocesses 4 --dist worksteal "$@"
