# Rebuilds a solver when its .chr file changes, or any file that this includes.

CHRC ?= chrc
PYTHON ?= python3
SOLVERS := ranking

.PHONY: all run clean

all: $(SOLVERS:%=%/__init__.py)

run: all
	$(PYTHON) main.py

clean:
	rm -rf $(SOLVERS) $(SOLVERS:%=%.d)

%/__init__.py: %.chr
	$(CHRC) $< --depfile $*.d

-include $(SOLVERS:%=%.d)
