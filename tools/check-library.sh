#!/bin/bash
# Checks the names in libmateq.a and runs Fortran programs on it. The argument is the folder of a
# build with -Dpython=false. For a cross build, set NM, FC, BLAS (what to link) and RUN (an emulator).
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
cd "$1"

# Names that begin with a dot are the compiler's own.
names=$(${NM:-nm} --extern-only --defined-only libmateq.a | awk 'NF == 3 && $3 !~ /^\./ { print $3 }')
strays=$(grep -Ev '^_*(mq_|mateq)' <<<"$names" | sed 's/^_//' | LC_ALL=C sort | xargs)
if [ "$strays" != "dglp_ dglphm_" ]; then
    echo "Only dglp_ and dglphm_ may lack the prefix, but these do: $strays" >&2
    exit 1
fi

if [ -z "${BLAS:-}" ]; then
    folder=$(python -c "import scipy_openblas32 as s; print(s.get_lib_dir())")
    blas=(-L"$folder" -Wl,-rpath,"$folder" -lscipy_openblas)
else
    blas=("$BLAS")
fi
suffix=$([ ! -e dglp_example.exe ] || echo .exe)
${FC:-gfortran} "$root/tools/library_user.f" libmateq.a "${blas[@]}" -o "library_user$suffix"

# The estimates depend on the Schur basis.
comparable() { tr -d '\r' | sed -E 's/(SEP|RCOND) =.*/\1/'; }
for kernels in base avx2 avx512; do
    export MATEQ_KERNELS=$kernels
    ${RUN:-} "./library_user$suffix"
    for program in dglp dglphm; do
        ${RUN:-} "./${program}_example$suffix" <"$root/examples/$program.dat" | comparable |
            diff - <(comparable <"$root/examples/$program.out")
    done
done
echo "The Fortran library works."
