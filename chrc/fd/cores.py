"""Shrinks an explanation until every label in it is needed."""

from __future__ import annotations

from collections.abc import Hashable

from .options import Options
from .problem import Problem
from .searching import Search


def minimal_core(problem: Problem, options: Options) -> frozenset[Hashable] | None:
    """Leaves out one label at a time. One stays if a limit strikes before its trial is decided."""
    search = Search(problem, options)
    core = search.solve().explanation
    if core is None:
        return None
    original = list(problem.posted)

    def keep(labels: frozenset[Hashable]) -> None:
        problem.remove([posted for posted in problem.posted if not posted.labels <= labels])
        for posted in original:
            if posted.labels <= labels and posted not in problem.posted:
                problem.add(posted)

    try:
        for label in dict.fromkeys(label for posted in original for label in posted.labels):
            if label in core:
                keep(core - {label})
                smaller = search.solve().explanation
                core = core if smaller is None else smaller
    finally:
        keep(frozenset().union(*[posted.labels for posted in original]))
        problem.posted = dict.fromkeys(original)
    return core
