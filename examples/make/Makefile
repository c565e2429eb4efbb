# `make` builds the program `shard`, and `make test` checks its answers. If trsc is not in a system
# folder, add PREFIX/lib/pkgconfig to PKG_CONFIG_PATH.
TRSC := $(shell pkg-config --variable=trsc rtrs)
CFLAGS ?= -O2
CPPFLAGS += $(shell pkg-config --cflags rtrs)
LDFLAGS += -Wl,-rpath,$(shell pkg-config --variable=libdir rtrs)
LDLIBS += $(shell pkg-config --libs rtrs)

shard: shard.o hash.o

%.c: %.trs $(TRSC)
	$(TRSC) $< -o $@ --depfile $@.d

test: shard
	./shard tests.txt > answers.txt
	diff expected.txt answers.txt

clean:
	rm -f shard shard.c shard.c.d *.o answers.txt

.PHONY: test clean
.SECONDARY: shard.c
-include shard.c.d
