"""Measure how memory, run time and compile time grow with the input, and how soon a run starts."""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial

from arguments import new_parser
from processes import SWIPL, Run, build, measure, require_swipl
from suite import PROGRAMS, ROOT
from table import Table
from timing import timed

from chrc.compiler import compile_source
from chrc.options import Options
from chrc.syntax.source import from_text

GCD_SIZES = 600_000, 6_000_000
UNION_FIND_SIZES = 10_000, 100_000
RULE_COUNTS = 100, 1000
SMALL_HANDLER = ROOT / "handlers" / "leq.chr"
SMALL_GOAL = "leq(A, B), leq(B, A)"


def best_run(name: str, size: int, repeats: int) -> Run:
    build("plain", PROGRAMS[name])
    return min(measure("plain", PROGRAMS[name], size) for _ in range(repeats))


def generated_program(rules: int) -> str:
    """Rules of all three kinds, five to a constraint, each constraint joined with the next."""
    kinds = rules // 5
    lines = [f":- chr_constraint c{kind}(+int, ?)." for kind in range(kinds)]
    for kind in range(kinds):
        this, other = f"c{kind}", f"c{(kind + 1) % kinds}"
        lines += [
            f"{this}(0, X) <=> X = done.",
            f"{this}(N, X) \\ {this}(N, Y) <=> X = Y.",
            f"{this}(N, pair(X, Y)) <=> M is N - 1, {this}(M, X), {other}(M, Y).",
            f"{this}(N, X), {other}(M, X) <=> N < M | K is M - N, {other}(K, X).",
            f"{this}(N, X), {other}(N, Y) ==> X \\== Y | M is N // 2, {this}(M, Y).",
        ]
    return "\n".join(lines)


def compile_seconds(rules: int, repeats: int) -> float:
    """In this process, since the time to start Python would flatter the ratio."""
    compile_text = partial(compile_source, options=Options(), pretty=False)
    compile_text(from_text("warm_up.chr", generated_program(10)))
    source = from_text("generated.chr", generated_program(rules))
    return min(timed(partial(compile_text, source)) for _ in range(repeats))


def growth(repeats: int) -> Table:
    table = Table("Ten times the input", " smaller", "  larger", "ratio", name_width=52)

    def row(name: str, sizes: tuple[int, int], small: float, large: float) -> None:
        title = f"{name}, {sizes[0]:,} and {sizes[1]:,}"
        table.row(title, f"{small:.2f}", f"{large:.2f}", f"{large / small:.1f}")

    megabytes = [best_run("gcd", size, 1).megabytes for size in GCD_SIZES]
    row("gcd: peak memory (MB)", GCD_SIZES, *megabytes)
    seconds = [best_run("unionfind", size, repeats).seconds for size in UNION_FIND_SIZES]
    row("unionfind: time (s)", UNION_FIND_SIZES, *seconds)
    seconds = [compile_seconds(rules, repeats) for rules in RULE_COUNTS]
    row("compiling rules: time (s)", RULE_COUNTS, *seconds)
    return table


def elapsed(command: list[str], **environment: str) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=os.environ | environment)
    return time.perf_counter() - start


def start_up_seconds(bytecode: str) -> tuple[float, float, float]:
    """SWI-Prolog, then chrc with an empty cache, then chrc with the cache that that run filled."""
    swipl = [*SWIPL, "-g", SMALL_GOAL, "-t", "halt", "-s", str(SMALL_HANDLER)]
    chrc = [sys.executable, "-m", "chrc", "run", str(SMALL_HANDLER), "-g", SMALL_GOAL]
    with tempfile.TemporaryDirectory() as cache:
        run_chrc = partial(
            elapsed,
            chrc,
            CHRC_CACHE=cache,
            PYTHONPYCACHEPREFIX=bytecode,
            PYTHONDONTWRITEBYTECODE="",
        )
        return elapsed(swipl), run_chrc(), run_chrc()


def start_up(repeats: int) -> Table:
    table = Table("Start-up", "elapsed (s)", "over swipl", name_width=20)
    with tempfile.TemporaryDirectory() as bytecode:
        start_up_seconds(bytecode)  # an installed chrc has its bytecode, and a checkout may not
        rounds = [start_up_seconds(bytecode) for _ in range(repeats)]
    times = list(map(min, zip(*rounds, strict=True)))
    names = "swipl", "chrc run, uncached", "chrc run, cached"
    for name, seconds in zip(names, times, strict=True):
        table.row(name, f"{seconds:.3f}", f"{seconds / times[0]:.2f}")
    return table


REPORTS = {"growth": growth, "start-up": start_up}


def main() -> None:
    repeats = new_parser(__doc__).parse_args().repeats
    require_swipl()
    for report in REPORTS.values():
        report(repeats)
        print()


if __name__ == "__main__":
    main()
