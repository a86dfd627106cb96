# For OpenBench, which runs `make EXE=name [EVALFILE=file]` and can pass nothing else. So that its SPSA reaches the
# search's parameters, they are options by default. TUNING=0 compiles them in, as the released engine has them.
TUNING ?= 1
EXE ?= pincer

.PHONY: engine
engine:
	npm run --silent build -- --exe "$(EXE)" --network "$(EVALFILE)" $(if $(filter-out 0,$(TUNING)),tuning)
