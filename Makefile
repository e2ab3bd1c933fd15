# Every target sets up .venv when it needs to. `make bench PROGRAMS="gcd leq"` runs only those.

PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
EXAMPLE_PACKAGES := $(basename $(wildcard examples/*.chr))

.PHONY: demo test test-O0 test-native lint bench wheel record clean

demo: examples/tasks/__init__.py | $(READY)
	$(BIN)/python examples/plan_release.py

test: | $(READY)
	$(BIN)/pytest -n auto --dist loadgroup

test-O0 test-native: | $(READY)
	CHRC_BUILD=$(@:test-%=%) MYPYC_OPT_LEVEL=0 $(MAKE) test

lint: | $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy

bench: | $(READY)
	$(BIN)/python benchmarks/run.py $(PROGRAMS)
	$(if $(PROGRAMS),,$(BIN)/python benchmarks/fd.py)

wheel: | $(READY)
	$(BIN)/python -m build --wheel --no-isolation

# Rewrites the expected answers under tests/cases from SWI-Prolog.
record: | $(READY)
	$(BIN)/python tests/recorded.py

clean:
	rm -rf build dist .hypothesis .mypy_cache .pytest_cache .ruff_cache $(EXAMPLE_PACKAGES)
	find . -name .venv -prune -o -name __pycache__ -prune -exec rm -rf {} +

%/__init__.py: %.chr | $(READY)
	$(BIN)/chrc $<

$(READY): pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -e '.[dev]'
	@touch $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || { \
	    echo "chrc needs Python 3.11 or later, and $(PYTHON) is not that." >&2; \
	    echo "Name another one: make $(MAKECMDGOALS) PYTHON=python3.11" >&2; \
	    exit 1; }
	$(PYTHON) -m venv .venv
