"""Conditional compilation: `:- if(Goal).`, `:- elif(Goal).`, `:- else.` and `:- endif.`"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ..syntax.tree import Struct, Tree, is_struct
from .report import Report


@dataclass
class _Section:
    opening: Tree
    taking: bool
    settled: bool  # no later branch can be taken


def selected(clauses: Iterable[Tree], report: Report) -> Iterator[Tree]:
    sections: list[_Section] = []
    for clause in clauses:
        taking = not sections or sections[-1].taking
        match clause.args[0] if is_struct(clause, ":-", 1) else None:
            case Struct(name="if", args=(goal,)):
                holds = taking and _holds(goal, report)
                sections.append(_Section(clause, holds, holds or not taking))
            case Struct(name="elif", args=(_,)) | Struct(name="else" | "endif", args=()) if (
                not sections
            ):
                with report.recovering():
                    raise report.error(clause, "no `:- if(...).` comes before this")
            case Struct(name="endif", args=()):
                sections.pop()
            case Struct(name="elif", args=(_,) as goals) | Struct(name="else", args=() as goals):
                section = sections[-1]
                section.taking = not section.settled and all(_holds(g, report) for g in goals)
                section.settled |= section.taking
            case _ if taking:
                yield clause
    for section in sections:
        with report.recovering():
            raise report.error(section.opening, "this has no `:- endif.`")


def _holds(goal: Tree, report: Report) -> bool:
    """Compiling runs no goal, so only those are known that ask which Prolog this is."""
    match goal:
        case Struct(name="true" | "fail" | "false" as name, args=()):
            return name == "true"
        case Struct(name="\\+", args=(negated,)):
            return not _holds(negated, report)
        case Struct(name="current_prolog_flag", args=(Struct(name="dialect"), Struct(name=name))):
            return name == "swi"
    report.warn(goal, "compiling runs no goal, so this is taken to fail")
    return False
