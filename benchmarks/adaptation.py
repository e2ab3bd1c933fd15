"""Measure what labels and deletion cost, as ratios that carry over from machine to machine."""

import gc
import statistics
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from table import Table

import chrc

Solver: TypeAlias = Any  # its class is generated
Workload: TypeAlias = Callable[[Solver, int], None]

HERE = Path(__file__).parent
SIEVE = HERE.parent / "handlers" / "primes.chr"
SCALING = HERE / "scaling.chr"
SIEVE_LIMIT = 4000
SMALL, LARGE = 10_000, 100_000
DELETIONS = 201
REPEATS = 3


def timed(action: Callable[[], object]) -> float:
    gc.collect()
    start = time.process_time()
    action()
    return time.process_time() - start


def sift(solver: Solver, first: int) -> None:
    for number in range(first, SIEVE_LIMIT + 1):
        solver.prime_1(number, why=number)


def sieve_seconds() -> tuple[float, float]:
    """The time to delete prime(2), and the time to reach the same store from nothing."""
    primes = chrc.load(SIEVE)
    repaired, fresh = primes.Solver(), primes.Solver()
    sift(repaired, 2)
    deletion = timed(partial(repaired.delete, 2))
    restart = timed(partial(sift, fresh, 3))
    if set(repaired.constraints()) != set(fresh.constraints()):
        sys.exit("The repaired sieve differs from a fresh one.")
    return deletion, restart


def independent_goals(solver: Solver, size: int) -> None:
    for number in range(size):
        solver.order_1(number, why=number)


def running_total(solver: Solver, size: int) -> None:
    solver.total_1(0)
    for number in range(size):
        solver.payment_1(number, why=number)


def adding_milliseconds(workload: Workload, size: int) -> float:
    new_solver = chrc.load(SCALING).Solver
    return 1e3 * min(timed(partial(workload, new_solver(), size)) for _ in range(REPEATS))


def peak_megabytes(workload: Workload, size: int) -> float:
    """A pass of its own, because tracing slows every allocation."""
    solver = chrc.load(SCALING).Solver()
    tracemalloc.start()
    workload(solver, size)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 2**20


def deletion_microseconds(workload: Workload, size: int) -> float:
    """The median over goals that the workload does not touch, all of them older than it."""
    solver = chrc.load(SCALING).Solver()
    labels = range(-DELETIONS, 0)
    for label in labels:
        solver.order_1(label, why=label)
    workload(solver, size)
    samples = []
    for label in labels:
        start = time.perf_counter()
        solver.delete(label)
        samples.append(time.perf_counter() - start)
    return 1e6 * statistics.median(samples)


def report_sieve() -> None:
    deletions, restarts = zip(*(sieve_seconds() for _ in range(REPEATS)), strict=True)
    deletion, restart = min(deletions), min(restarts)
    print(
        f"Sieve to {SIEVE_LIMIT}: deleting prime(2) takes {1e3 * deletion:.0f} ms and starting "
        f"again {1e3 * restart:.0f} ms, {restart / deletion:.1f} times as long."
    )


def report_growth(title: str, workload: Workload) -> None:
    print()
    table = Table(title, f"{SMALL:,} goals", f"{LARGE:,} goals", "ratio", name_width=34)
    for name, measure in [
        ("time to add them (ms)", adding_milliseconds),
        ("peak memory (MB)", peak_megabytes),
        ("deleting an unrelated goal (us)", deletion_microseconds),
    ]:
        small, large = measure(workload, SMALL), measure(workload, LARGE)
        table.row(f"  {name}", f"{small:.1f}", f"{large:.1f}", f"{large / small:.1f}")


def main() -> None:
    report_sieve()
    report_growth("Independent goals", independent_goals)
    report_growth("Running total", running_total)


if __name__ == "__main__":
    main()
