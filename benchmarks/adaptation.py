"""Measure what labels and deletion cost, as ratios that carry over from machine to machine."""

import statistics
import sys
import time
import tracemalloc
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import Path
from types import ModuleType

from arguments import new_parser
from suite import HERE, PROGRAMS, ROOT
from table import Table
from timing import timed
from workloads import Solver, candidates, hourglass, leq_cycle, orders, payments, sparse_graph

import chrc
from chrc import Term

SIEVE = ROOT / "handlers" / "primes.chr"
SIEVE_LIMIT = 4000
PATHS = PROGRAMS["paths"].path
# For each graph, its edges and which of them to delete, the busiest being number 0.
GRAPHS = {
    "sparse graph": (sparse_graph(PROGRAMS["paths"].size), [0, 8, 128]),
    "hourglass": (hourglass(300), [0, 2, 8, 32, 128]),
}
SAMPLED_PATHS = 100
PAIRS_PER_REPEAT = 5
SCALING = HERE / "scaling.chr"
SMALL, LARGE = 10_000, 100_000
DELETIONS = 201


@cache
def load(path: Path) -> ModuleType:
    return chrc.load(path)


def add(solver: Solver, goals: Sequence[Term], labelled: bool = True) -> None:
    """A goal's label is its position."""
    for position, goal in enumerate(goals):
        solver.post(goal, why=position if labelled else None)


def adding_seconds(path: Path, goals_for: Callable[[Solver], list[Term]], labelled: bool) -> float:
    solver = load(path).Solver()
    return timed(partial(add, solver, goals_for(solver), labelled))


def labels(repeats: int) -> Table:
    """Two runs back to back share the machine's speed, which two best runs may not."""
    headings = "without (s)", "with (s)", "ratio", "quartiles"
    table = Table("Every goal labelled", *headings, name_width=20)
    workloads: dict[str, Callable[[Solver], list[Term]]] = {
        "leq": partial(leq_cycle, size=PROGRAMS["leq"].size),
        "paths": lambda _: sparse_graph(PROGRAMS["paths"].size),
        "primes": lambda _: candidates(PROGRAMS["primes"].size),
    }
    for name, goals_for in workloads.items():
        seconds = partial(adding_seconds, PROGRAMS[name].path, goals_for)
        count = repeats * PAIRS_PER_REPEAT
        pairs = [(seconds(labelled=False), seconds(labelled=True)) for _ in range(count)]
        times = [f"{statistics.median(each):.3f}" for each in zip(*pairs, strict=True)]
        low, ratio, high = statistics.quantiles([labelled / bare for bare, labelled in pairs])
        table.row(name, *times, f"{ratio:.2f}", f"{low:.2f}-{high:.2f}")
    return table


def delete_once(path: Path, goals: Sequence[Term], label: int) -> tuple[float, float, float]:
    """The share of the store that outlives a goal, and the seconds to delete it and to restart."""
    repaired, fresh = load(path).Solver(), load(path).Solver()
    restart = timed(partial(add, fresh, [*goals[:label], *goals[label + 1 :]]))
    expected = Counter(fresh.constraints())
    del fresh  # or the collector would charge its objects to the deletion
    add(repaired, goals)
    before = Counter(repaired.constraints())
    repair = timed(partial(repaired.delete, label))
    if Counter(repaired.constraints()) != expected:
        sys.exit(f"{path.name}: the store without {goals[label]} differs from a fresh solver's.")
    return (before & expected).total() / before.total(), repair, restart


def busiest_first(edges: Sequence[Term]) -> list[int]:
    """The edges' labels, by how many of a sample of the shortest paths rest on them."""
    solver = load(PATHS).Solver()
    add(solver, edges)
    store = solver.constraints()
    sample = store[:: len(store) // SAMPLED_PATHS]
    uses = Counter(label for constraint in sample for label in solver.support(constraint))
    return sorted(range(len(edges)), key=lambda label: -uses[label])


def deletion(repeats: int) -> Table:
    headings = "left alone", "delete (ms)", "afresh (ms)", "delete / afresh"
    table = Table("Deleting one goal", *headings, name_width=36)

    def row(name: str, path: Path, goals: Sequence[Term], label: int) -> None:
        rounds = [delete_once(path, goals, label) for _ in range(repeats)]
        share, repair, restart = map(min, zip(*rounds, strict=True))
        milliseconds = f"{1e3 * repair:.1f}", f"{1e3 * restart:.1f}"
        table.row(
            f"{name}: {goals[label]}", f"{share:.1%}", *milliseconds, f"{repair / restart:.3f}"
        )

    for name, (edges, ranks) in GRAPHS.items():
        ranking = busiest_first(edges)
        for rank in ranks:
            row(name, PATHS, edges, ranking[rank])
    row(f"sieve to {SIEVE_LIMIT:,}", SIEVE, candidates(SIEVE_LIMIT), 0)
    return table


def adding_milliseconds(goals: list[Term], repeats: int) -> float:
    return 1e3 * min(adding_seconds(SCALING, lambda _: goals, True) for _ in range(repeats))


def peak_megabytes(goals: list[Term]) -> float:
    """A pass of its own, because tracing slows every allocation."""
    solver = load(SCALING).Solver()
    tracemalloc.start()
    add(solver, goals)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 2**20


def deletion_microseconds(goals: list[Term]) -> float:
    """The median over unrelated goals, all of them older than `goals`."""
    solver = load(SCALING).Solver()
    unrelated = range(-DELETIONS, 0)
    for label in unrelated:
        solver.post(Term("order", label), why=label)
    add(solver, goals)
    samples = []
    for label in unrelated:
        start = time.perf_counter()
        solver.delete(label)
        samples.append(time.perf_counter() - start)
    return 1e6 * statistics.median(samples)


def many_labels(repeats: int) -> Table:
    table = Table("Many labels", f"{SMALL:,} goals", f"{LARGE:,} goals", "ratio", name_width=50)
    measures: dict[str, Callable[[list[Term]], float]] = {
        "time to add them (ms)": partial(adding_milliseconds, repeats=repeats),
        "peak memory (MB)": peak_megabytes,
        "deleting an unrelated goal (µs)": deletion_microseconds,
    }
    for title, workload in ("independent goals", orders), ("running total", payments):
        for name, measure in measures.items():
            small, large = measure(workload(SMALL)), measure(workload(LARGE))
            table.row(f"{title}: {name}", f"{small:.1f}", f"{large:.1f}", f"{large / small:.1f}")
    return table


REPORTS = {"labels": labels, "deletion": deletion, "many-labels": many_labels}


def main() -> None:
    repeats = new_parser(__doc__).parse_args().repeats
    for report in REPORTS.values():
        report(repeats)
        print()


if __name__ == "__main__":
    main()
