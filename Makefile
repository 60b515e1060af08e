# Each target sets up what it needs: system packages, the environment in .venv, the build.

PYTHON ?= python3
VERSIONS ?= 3.10 3.11 3.12 3.13 3.14 3.14t 3.15
BIN := $(CURDIR)/.venv/bin
export PATH := $(BIN):$(PATH)
INSTALL := $(BIN)/pip install --quiet --no-build-isolation --no-deps -Csetup-args=-Dwerror=true
SOURCES := pyproject.toml meson.build meson.options $(shell find fortran openblas python -type f ! -name '*.pyc')
# A process for each core, and so one thread for each: the tests of threads set their own limits.
PYTEST := OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist worksteal
BENCHMARK := PYTHONPATH=benchmarks$${PYTHONPATH:+:$$PYTHONPATH} $(BIN)/python -m
SPEED := $(BENCHMARK) speed --peer-python build/pymepack/bin/python

.PHONY: demo frameworks test test-bounds test-install test-library test-aarch64 test-windows
.PHONY: lint docs fuzz wheel bench bench-full bench-scaling bench-large bench-gradients accuracy clean

demo: .venv/installed
	$(BIN)/python examples/demo.py

# JAX, PyTorch, Dask and pyMOR. Without them, their tests are skipped.
frameworks: .venv/ready
	$(BIN)/pip install --quiet -r requirements-frameworks.txt

test: .venv/installed
	$(PYTEST)

# The same tests on a build that checks array bounds, and has only the baseline kernels. Left out
# are those whose minutes go to a compiler: gfortran's for a library of their own, or JAX's.
COMPILING := fortran.md or test_fortran_programs or test_jaxs_checker
test-bounds: .venv/ready
	$(INSTALL) --upgrade --target build/bounds-site -Cbuild-dir=build/bounds \
		-Csetup-args=-Dbounds_check=true -Csetup-args=-Dsimd=false .
	PYTHONPATH=$(CURDIR)/build/bounds-site $(PYTEST) -k "not ($(COMPILING))"

test-install: wheel
	bash tools/check-install.sh

test-library: .venv/ready
	$(BIN)/meson setup --reconfigure build/library -Dpython=false -Dwerror=true
	$(BIN)/meson compile -C build/library
	bash tools/check-library.sh build/library

# These two install cross compilers and emulators from Debian, and are not part of .ci/run.
test-aarch64: .venv/ready
	bash tools/cross-aarch64.sh $(ARGS)

test-windows: .venv/ready
	bash tools/cross-windows.sh $(ARGS)

fuzz: .venv/installed
	$(BIN)/python tests/fuzz.py --seconds 60 $(ARGS)

lint: .venv/ready
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The reference imports every public module, and so needs the frameworks.
docs: .venv/installed frameworks
	$(BIN)/pip install --quiet -r requirements-docs.txt
	rm -rf docs/reference build/docs
	$(BIN)/sphinx-build --quiet --fail-on-warning --jobs auto docs build/docs

# The sdist holds what is committed, and the wheels are built from the sdist: one for each
# version of Python in VERSIONS that this machine has.
wheel: .venv/ready
	bash tools/build-wheels.sh $(VERSIONS)

bench: .venv/installed build/peers
	$(SPEED) $(ARGS)

bench-full: .venv/installed build/peers
	$(SPEED) --full $(ARGS)

bench-scaling: .venv/installed
	$(BENCHMARK) speed.scaling --full $(ARGS)

bench-large: .venv/installed
	$(BENCHMARK) speed.large $(ARGS)

bench-gradients: .venv/installed frameworks
	$(BENCHMARK) speed.gradients $(ARGS)

accuracy: .venv/installed build/peers
	$(BENCHMARK) accuracy $(ARGS)

clean:
	rm -rf .venv build dist

.venv/ready: requirements-dev.txt
	sh tools/system-packages.sh $(PYTHON)
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@

.venv/installed: .venv/ready $(SOURCES)
	$(INSTALL) --force-reinstall -Cbuild-dir=build/release .
	touch $@

# pymepack needs an older NumPy, and so an environment of its own. A missing peer is skipped.
build/peers: .venv/ready benchmarks/requirements.txt benchmarks/requirements-pymepack.txt
	-$(BIN)/pip install --quiet -r benchmarks/requirements.txt
	$(BIN)/python -m venv build/pymepack
	-build/pymepack/bin/pip install --quiet -r benchmarks/requirements-pymepack.txt
	touch $@
