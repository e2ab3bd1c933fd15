"""Reads a source into a checked program."""

from __future__ import annotations

from ..syntax.parser import read_clauses
from ..syntax.source import Source
from ..syntax.tree import Struct, is_struct
from .declarations import declare
from .directives import OLD_STYLE, Directives
from .program import Program
from .report import Report
from .rules import RuleReader


def check(source: Source) -> Program:
    report = Report(source)
    directives = Directives(report)
    clauses = []
    with report.recovering():
        for clause in read_clauses(source, directives.operators):
            with report.recovering():
                if is_struct(clause, ":-", 1) or is_struct(clause, "?-", 1):
                    directives.obey(clause.args[0])
                elif isinstance(clause, Struct) and clause.functor in OLD_STYLE:
                    directives.obey(clause)
                else:
                    clauses.append(clause)
    report.stop_on_errors()

    # A declaration may follow its use. One that is wrong would make each use look wrong too.
    types = directives.types.constructors()
    declarations = declare(directives.constraints, directives.types, report)
    report.stop_on_errors()

    reader = RuleReader(declarations, report)
    rules = []
    for number, clause in enumerate(clauses, 1):
        with report.recovering():
            rules.append(reader.read(number, clause))
    report.stop_on_errors()
    return Program(
        source, directives.operators, declarations, types, tuple(rules), tuple(report.warnings)
    )
