#!/bin/bash
# Installs mateq as a user would, into empty environments outside the checkout, and uses it.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
user_path=${PATH#"$root/.venv/bin:"}

# Arguments: the interpreter, and what to install.
check() {
    local PATH=$user_path
    echo "Installing $2"
    "$1" -m venv --clear env
    env/bin/pip install --quiet "$2"
    env/bin/python "$root/examples/demo.py" >/dev/null
    env/bin/python -m mateq dglphm "$root/examples/dglphm.dat" | diff - "$root/examples/dglphm.out"

    test "$(env/bin/pip freeze | sed 's/[ =].*//' | xargs)" = "mateq numpy"
    package=$(echo env/lib/*/site-packages/mateq)
    # Nothing is loaded but the C library and the bundled OpenBLAS.
    if ldd "$package"/_core*.so | grep -Ev "linux-vdso|ld-linux|lib(c|m|pthread)\.so|$scratch/$package/"; then
        echo "The core needs the libraries above." >&2
        exit 1
    fi

    env/bin/pip install --quiet scipy-openblas32 threadpoolctl
    env/bin/python "$root/tools/check_installed.py"
}

for wheel in "$root"/dist/*.whl; do
    bash "$root/tools/check-manylinux.sh" "$wheel"
    [[ ${wheel##*/} =~ -cp3([0-9]+t?)-manylinux ]]
    check "$(sh "$root/tools/find-python.sh" "3.${BASH_REMATCH[1]}")" "$wheel"
done
# The sdist needs no turn: pip has built those wheels from it.
[ ! -e "$root/.git" ] || check "$root/.venv/bin/python" "git+file://$root"
echo "All installations work."
