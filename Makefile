PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PACKAGES := $(VENV)/.packages
READY := $(VENV)/.installed

.PHONY: demo serve test lint validation install pins

demo: $(READY)
	$(BIN)/dashpot demo

serve: $(READY)
	exec $(BIN)/dashpot serve $(ARGS)

test: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 3 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: $(PACKAGES)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Rewrites the tables of docs/validation.md, and runs the long tests. ARGS may name some tables instead.
validation: $(READY)
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m benchmarks.validation $(ARGS)
	$(if $(ARGS),,OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -m long tests/release)

install: $(READY)

$(PACKAGES): requirements.txt pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --requirement requirements.txt
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@

# Bytecode and the native engine's kernel: made once here, not by every process.
$(READY): $(PACKAGES)
	$(BIN)/python -m compileall -q shared api worker cli
	$(BIN)/python -c "import dashpot.engines._native"
	touch $@

# Needs uv. The pins hold for every supported Python.
pins:
	uv pip compile --quiet --universal --python-version 3.11 --extra dev --no-header \
		--no-annotate pyproject.toml --output-file requirements.txt
