"""Nodes and processor seconds of the finite-domain methods, on problems of different kinds."""

import argparse
import time
from collections.abc import Callable
from itertools import combinations, product
from random import Random
from typing import Any

from table import Table

from chrc import fd

Kind = Callable[[fd.Model, Random], None]
SEEDS = range(3)


def dense(model: fd.Model, random: Random) -> None:
    """Random tables near the threshold of solubility: 11 variables of 5 values."""
    variables = [model.int(1, 5) for _ in range(11)]
    for pair in random.sample(list(combinations(variables, 2)), 36):
        rows = list(product(range(1, 6), repeat=2))
        model.add(fd.table(pair, random.sample(rows, 16)))


def clustered(model: fd.Model, random: Random) -> None:
    """Three graphs of 12 vertices to colour with 4 colours, their vertices shuffled together."""
    vertices = [model.int(1, 4) for _ in range(36)]
    random.shuffle(vertices)
    for start in range(0, 36, 12):
        for a, b in random.sample(list(combinations(vertices[start : start + 12], 2)), 33):
            model.add(a != b)


def queens(model: fd.Model, random: Random) -> None:
    """One placing of 18 to 24 queens."""
    n = random.randint(18, 24)
    columns = [model.int(1, n) for _ in range(n)]
    for slope in -1, 0, 1:
        model.add(fd.all_different(x + slope * row for row, x in enumerate(columns)))


# With the steps that an instance is given.
KINDS: dict[Kind, int] = {dense: 50_000, clustered: 2000, queens: 2000}
METHODS: list[dict[str, Any]] = [
    *[
        {"propagation": "check", "strategy": strategy, "order": "input"}
        for strategy in ("cbt", "bm", "gbj", "bj", "cbj")
    ],
    *[
        {"propagation": propagation, "strategy": strategy, "order": "input"}
        for propagation in ("fc", "mac")
        for strategy in ("cbt", "cbj")
    ],
    {"propagation": "fc"},
    {},
    *[{"strategy": strategy} for strategy in ("cbt", "dbt", "cdcl")],
    *[{"order": order} for order in ("degree", "width", "dom/wdeg")],
    {"values": "least-conflicts"},
    {"branching": "step"},
    {"branching": "bisect"},
    {"walk": "ilds"},
    {"walk": "dds"},
    {"preprocess": "sac"},
]


def cell(kind: Kind, options: dict[str, Any], native: bool) -> str:
    nodes, seconds = 0, 0.0
    for seed in SEEDS:
        kind(model := fd.Model(native=native), Random(seed))
        start = time.process_time()
        result = model.solve(max_steps=KINDS[kind], **options)
        seconds += time.process_time() - start
        nodes += result.nodes
        if result.status == "unknown":
            return "gave up"
    return f"{nodes:,} / {seconds:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--native", action="store_true")
    native = parser.parse_args().native
    print(f"Nodes / seconds over {len(SEEDS)} instances.\n")
    table = Table("options", *[kind.__name__.rjust(14) for kind in KINDS], name_width=20)
    for options in METHODS:
        name = " ".join(options.values()) or "the defaults"
        table.row(name, *[cell(kind, options, native) for kind in KINDS])


if __name__ == "__main__":
    main()
