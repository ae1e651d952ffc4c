BIN := .venv/bin
READY := .venv/ready

.PHONY: demo test test-trixie lint types benchmark zip setup translations reference

demo: $(READY)
	$(BIN)/groundwave demo

test: $(READY)
	$(BIN)/pytest $(TESTS)

test-trixie:
	sh .ci/trixie $(TESTS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/flake8 --select=QGS1,QGS4 --extend-ignore=QGS105,QGS106 __init__.py plugin processing_algorithms

# mypy names a package after its folder, and a clone's folder may have any name.
types: $(READY)
	rm -rf build/types && mkdir -p build/types/groundwave
	cp -rp __init__.py engine plugin processing_algorithms build/types/groundwave
	cd build/types && ../../$(BIN)/mypy --config-file ../../pyproject.toml \
		--cache-dir ../../.mypy_cache -p groundwave

benchmark: $(READY)
	$(BIN)/python benchmarks/run.py

reference: $(READY)
	$(BIN)/python -m groundwave.plugin.command.reference docs/parameters.md

zip:
	python3 plugin/package.py dist

setup: $(READY)

$(READY): pyproject.toml .ci/setup
	sh .ci/setup
	touch $@

# Needs pyqt5-dev-tools and qttools5-dev-tools. Translate new texts in Qt Linguist, then run again.
translations:
	pylupdate5 -noobsolete $$(find plugin processing_algorithms -name '*.py' | sort) -ts resources/i18n/groundwave_es.ts
	sed -i '/<location /d' resources/i18n/groundwave_es.ts
	/usr/lib/qt5/bin/lrelease resources/i18n/groundwave_es.ts
