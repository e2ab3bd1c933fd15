"""Annealing for n queens: the time over ten seeds, and the memory over a long run."""

import argparse
import gc
import statistics
import sys
from collections.abc import Callable
from itertools import count
from time import process_time
from typing import Any

from table import Table

from chrc import Term, handlers, search


def place(n: int, watch: Callable[[], None] = lambda: None, **options: Any) -> search.Annealed[int]:
    solver = handlers.queens.Solver()

    def costs() -> dict[int, int]:
        watch()
        return dict(solver.get_conflict_2())

    domains = dict.fromkeys(range(n), range(n))
    return search.anneal(solver, domains, lambda *at: Term("queen", *at), costs, **options)


def measure_time(n: int) -> None:
    table = Table("seed", "conflicts", "  moves", "seconds", name_width=6)
    times = []
    for seed in range(10):
        start = process_time()
        result = place(n, seed=seed)
        times.append(process_time() - start)
        table.row(str(seed), str(result.cost), f"{result.moves:,}", f"{times[-1]:.2f}")
    table.row("median", "", "", f"{statistics.median(times):.2f}")


def measure_memory(n: int, moves: int) -> None:
    """Without cooling the queens never settle, so the run lasts as long as it may."""
    table = Table("moves", "allocated blocks", name_width=8)
    calls = count()

    def watch() -> None:
        if (move := next(calls)) % (moves // 5) == 0:
            gc.collect()
            table.row(f"{move:,}", f"{sys.getallocatedblocks():,}")

    place(n, watch, temperature=2, cooling=1, max_moves=moves)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("n", type=int, nargs="?", default=100)
    n = parser.parse_args().n
    place(1)  # compiles the handler
    measure_time(n)
    print()
    measure_memory(n, 100_000)


if __name__ == "__main__":
    main()
