"""Reads a source into a checked program."""

from __future__ import annotations

from ..syntax.parser import read_clauses
from ..syntax.source import Source
from ..syntax.tree import Tree, is_struct
from .bodies import GoalReader, read_reached
from .clauses import define_predicates
from .conditional import selected
from .declarations import declare
from .directives import Directives, directive_in
from .linker import Definitions, Linker
from .program import Program
from .report import Report
from .rules import RuleReader


def check(source: Source) -> Program:
    """A `.pl` file may call what chrc lacks, as long as no goal gets there. Others may not."""
    strict = not source.name.lower().endswith(".pl")
    report = Report(source)
    directives = Directives(report, strict)
    rules: list[Tree] = []
    clauses: list[Tree] = []
    styled: list[Tree] = []
    for tree in selected(read_clauses(source, directives.operators, report.skipped), report):
        if (directive := directive_in(tree)) is not None:
            with report.recovering(directive):
                directives.obey(directive)
        else:
            (rules if _is_rule(tree) else clauses).append(directives.with_quotes(tree))
            if directives.checks_singletons:
                styled.append(tree)

    # A declaration may follow its use, so nothing is resolved before all is read.
    types = directives.types.constructors()
    declarations = declare(directives.constraints, directives.types, report)
    own = Definitions(declarations, dynamic=directives.dynamic, hosted=directives.hosted)
    linker = Linker(own)
    define_predicates(clauses, directives.modules, linker, report)
    own = linker.definitions = own.with_updates_in(*rules, *clauses)

    reader = RuleReader(declarations, GoalReader(linker, report, strict), report)
    checked = []
    for number, rule in enumerate(rules, 1):
        with report.recovering():
            checked.append(reader.read(number, rule))
    read_reached(linker)
    report.stop_on_errors()
    return Program(
        source,
        directives.operators,
        tuple(directives.defined_operators),
        own,
        types,
        tuple(checked),
        (*own.predicates.values(), *linker.linked),
        tuple(styled),
        tuple(report.warnings),
    )


def _is_rule(tree: Tree) -> bool:
    return any(is_struct(tree, operator, 2) for operator in ("@", "pragma", "<=>", "==>"))
