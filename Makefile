# For OpenBench, which runs `make EXE=name [EVALFILE=file]`. TUNING=1 shows the search's parameters as options.
EXE ?= pincer

.PHONY: engine
engine:
	npm run --silent build -- --exe "$(EXE)" --network "$(EVALFILE)" $(if $(TUNING),tuning)
