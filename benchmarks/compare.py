"""Run the benchmark programs on chrc and on `swipl -O`, and compare their speed and their answers.

Every run is a process of its own. Time is the processor time of the goal alone. Memory is the peak
of the whole process, which for SWI-Prolog includes its CHR compiler.
"""

import statistics
import sys
from collections.abc import Sequence
from typing import NamedTuple

from arguments import add_comparison_options, new_parser
from processes import Run, System, build, measure, require_swipl
from suite import GROUPS, PROGRAMS, Program
from table import Table

from chrc.diagnostics import CompileError
from chrc.native.toolchain import require_tools


class Result(NamedTuple):
    program: Program
    runs: dict[System, Run]

    def speed(self, system: System) -> float:
        return self.runs["swipl"].seconds / self.runs[system].seconds


def available_builds(native: bool) -> list[System]:
    if not native:
        return ["plain"]
    try:
        require_tools()
    except CompileError as error:
        print(f"Going on without native builds: {str(error).removeprefix('error: ')}\n")
        return ["plain"]
    return ["plain", "native"]


def race(program: Program, systems: Sequence[System], repeats: int) -> Result:
    """The fastest run of each system. They take turns, to share the machine's noise."""
    for system in systems:
        build(system, program)
    rounds = [
        {system: measure(system, program, program.size) for system in systems}
        for _ in range(repeats)
    ]
    expected = rounds[0]["swipl"].store
    for system in systems:
        if any(runs[system].store != expected for runs in rounds):
            sys.exit(f"{program.name}: the final store of {system} differs from SWI-Prolog's.")
    return Result(program, {system: min(runs[system] for runs in rounds) for system in systems})


def compare_group(
    group: str, programs: Sequence[Program], builds: Sequence[System], repeats: int
) -> tuple[Table, list[Result]]:
    systems: list[System] = ["swipl", *builds]
    table = Table(
        group,
        *[f"{system} speed" for system in builds],
        *[f"{system} (s)" for system in systems],
        *[f"{system} (MB)" for system in systems],
        name_width=max(map(len, GROUPS.values())),
    )
    results = []
    for program in programs:
        result = race(program, systems, repeats)
        results.append(result)
        table.row(
            program.name,
            *[f"{result.speed(system):.2f}" for system in builds],
            *[f"{result.runs[system].seconds:.3f}" for system in systems],
            *[f"{result.runs[system].megabytes:.0f}" for system in systems],
        )
    means = [statistics.geometric_mean(each.speed(system) for each in results) for system in builds]
    table.row("geometric mean", *[f"{mean:.2f}" for mean in means], *[""] * (2 * len(systems)))
    return table, results


def compare(
    programs: Sequence[Program], builds: Sequence[System], repeats: int
) -> tuple[list[Table], list[Result]]:
    """A table for each group, and the results in them. No programs means all of them."""
    print("A speed above 1 means that chrc is faster. A store that differs ends the run.")
    tables, results = [], []
    for group in GROUPS.values():
        if members := [each for each in programs or PROGRAMS.values() if each.group == group]:
            print()
            table, measured = compare_group(group, members, builds, repeats)
            tables.append(table)
            results += measured
    return tables, results


def main() -> None:
    parser = new_parser(__doc__)
    add_comparison_options(parser)
    options = parser.parse_args()
    require_swipl()
    compare(options.programs, available_builds(options.native), options.repeats)


if __name__ == "__main__":
    main()
