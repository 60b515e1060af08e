#!/bin/bash
# Builds the wheel for Windows into build/windows/dist with MinGW-w64, and tests it on a Windows
# CPython under Wine; likewise the Fortran library. The arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$PWD/build/windows
tool=x86_64-w64-mingw32
sh tools/debian-packages.sh gcc-mingw-w64-x86-64-win32 gfortran-mingw-w64-x86-64-win32 wine wine64

# The build backend is native, and tags the wheel with its own version of Python.
version=$(python -c 'import sys; print("%d.%d" % sys.version_info[:2])')
if [ ! -e "$work/python/libs/libpython$version.a" ]; then
    if ! command -v micromamba >/dev/null; then
        echo "Please install micromamba, which fetches conda-forge's Python for Windows." >&2
        exit 1
    fi
    micromamba create --quiet --yes --prefix "$work/python" --platform win-64 \
        --override-channels --channel conda-forge "python=$version"
    # The names under which Meson and the linker look for these.
    ln -sfn include "$work/python/Include"
    ln -sf "python${version/./}.lib" "$work/python/libs/libpython$version.a"
fi

# Wine's own C library is passed over for Microsoft's, which comes with that Python.
export WINEPREFIX=$work/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe=;ucrtbase=n,b'
trap 'wineserver --wait' EXIT
[ -e "$WINEPREFIX/system.reg" ] || wine winecfg -v win10 </dev/null >/dev/null 2>&1

# Python under Wine can write to pipes, but not to files. Meson must be told Unix paths.
cat >"$work/run-python" <<END
#!/bin/bash
set -o pipefail
wine '$work/python/python.exe' "\$@" </dev/null 2> >(cat >&2) | cat
END
cat >"$work/meson-python" <<END
#!/bin/bash
set -o pipefail
'$work/run-python' "\$@" | tr -d '\r' | sed -E 's#\\\\+#/#g; s#[Zz]:/#/#g'
END
chmod +x "$work/run-python" "$work/meson-python"

site=$work/python/Lib/site-packages
install() {
    pip install --quiet --upgrade --no-compile --target "$site" --only-binary :all: --platform win_amd64 "$@"
}
if [ ! "$site/complete" -nt requirements-dev.txt ]; then
    # pip reads the markers of requirements as for Linux, and so would leave out colorama.
    install -c requirements-dev.txt numpy scipy-openblas32 pytest pytest-xdist scipy slycot control \
        python-flint threadpoolctl tqdm colorama
    touch "$site/complete"
fi

cat >"$work/cross.ini" <<END
[binaries]
c = '$tool-gcc-win32'
fortran = '$tool-gfortran-win32'
ar = '$tool-ar'
strip = '$tool-strip'
python = '$work/meson-python'

[built-in options]
c_args = ['-DMS_WIN64=']
c_link_args = ['-L$work/python/libs']
fortran_link_args = ['-static']

[host_machine]
system = 'windows'
cpu_family = 'x86_64'
cpu = 'x86_64'
endian = 'little'
END

rm -rf "$work/dist"
_PYTHON_HOST_PLATFORM=win-amd64 pip wheel --quiet --no-build-isolation --no-deps -w "$work/dist" \
    -Cbuild-dir="$work/build" -Csetup-args=--cross-file="$work/cross.ini" -Csetup-args=-Dwerror=true \
    -Csetup-args=-Dpython=true .

# The same objects make libmateq.a.
meson setup --reconfigure "$work/build" -Dpython=false >/dev/null
meson compile -C "$work/build"
cp "$work/build/openblas/libopenblas_mq.dll" "$work/build"
NM=$tool-nm FC="$tool-gfortran-win32 -static -pthread" BLAS=libopenblas_mq.dll RUN=wine \
    bash tools/check-library.sh "$work/build"

install --no-deps "$work"/dist/*.whl
"$work/run-python" tools/check_installed.py
# Matplotlib would look for a screen.
export OPENBLAS_NUM_THREADS=1 MPLBACKEND=agg
"$work/run-python" -m pytest -q -n auto --maxprocesses 4 --dist worksteal "$@"
