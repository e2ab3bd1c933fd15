"""The pipeline: text, terms, checked rules, plans, Python."""

from __future__ import annotations

from typing import NamedTuple

from chrc_runtime.depth import deep

from .check.checker import check
from .diagnostics import Diagnostic
from .generate.package import formatted, generate
from .lint import lint
from .optimise import optimise
from .options import Options
from .plan.planner import plan
from .syntax.source import Source


class Package(NamedTuple):
    files: dict[str, str]
    warnings: tuple[Diagnostic, ...]


def compile_source(
    source: Source, options: Options, *, pretty: bool, carries: tuple[str, ...] = ()
) -> Package:
    """Formatting takes most of the time, so it is for packages that people will read."""
    with deep:
        plans = plan(check(source))
        warnings = lint(plans)
        if options.optimised:
            plans = optimise(plans)
        files = generate(plans, ticks=options.native and not carries, native=carries)
        return Package(formatted(files) if pretty else files, warnings)
