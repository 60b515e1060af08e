#!/bin/sh
# Prints the path of an interpreter of the given version, such as 3.12 or the free-threaded 3.14t,
# that can build an extension. It looks on PATH and among pyenv's, and fails if there is none.
set -eu
for python in "python$1" "${PYENV_ROOT:-${HOME:-}/.pyenv}/versions/${1%t}".*/bin/python; do
    "$python" -c '
import ensurepip, os.path, sys, sysconfig
assert os.path.exists(sysconfig.get_path("include") + "/Python.h")
assert bool(sysconfig.get_config_var("Py_GIL_DISABLED")) == sys.argv[1].endswith("t")
print(sys.executable)
' "$1" 2>/dev/null && exit 0
done
exit 1
