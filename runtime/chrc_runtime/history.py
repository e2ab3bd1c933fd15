"""The propagation history.

An entry lives on the newest of its heads and goes with it. Only older constraints can share an
entry with that one, so no constraint gathers entries without bound.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from .causes import Firing, Rule
from .constraint import Constraint, HistoryEntry

if TYPE_CHECKING:
    from .store import BaseStore

_RULES: Final = 1 << 24  # more than a file of the largest size can hold


def first_time(s: BaseStore, rule: Rule, heads: tuple[Constraint, ...], since: int = 0) -> bool:
    """Whether the rule has yet to fire on these heads. From now on it has.

    A rule that has kept a history only `since` some time had by then fired on all heads.
    """
    holder, entry = _locate(rule, heads)
    history = holder.history
    if history is None:
        history = holder.history = recollected(holder)
    if entry in history or holder.id <= since:
        return False
    if holder.id <= s.boundary:
        s.changes.append((holder, entry))
    history[entry] = None
    return True


def first_time_for_pair(
    s: BaseStore, rule: Rule, first: Constraint, second: Constraint, since: int = 0
) -> bool:
    """`first_time`, written out for the two heads that most propagation rules have."""
    if first.id > second.id:
        holder, entry = first, second.id * _RULES + rule.number
    else:
        holder, entry = second, -(first.id * _RULES + rule.number)
    history = holder.history
    if history is None:
        history = holder.history = recollected(holder)
    if entry in history or holder.id <= since:
        return False
    if holder.id <= s.boundary:
        s.changes.append((holder, entry))
    history[entry] = None
    return True


def is_on_record(s: BaseStore, active: Constraint) -> bool:
    """Whether it is new, and its firings can be `recollected`, so that it needs no history yet."""
    cause = active.cause
    if cause is None or cause.effect is not active:  # else a cause could be searched many times
        return False
    return cause.labelled and active.history is None and active.id > s.boundary


def recollected(holder: Constraint) -> dict[HistoryEntry, None]:
    """The history of a constraint that has kept none so far."""
    history: dict[HistoryEntry, None] = {}
    cause = holder.cause
    if cause is not None and cause.effect is holder:
        for firing in cause.dependents:
            if isinstance(firing, Firing) and not firing.rule.removes:
                newest, entry = _locate(firing.rule, firing.heads)
                if newest is holder:
                    history[entry] = None
    return history


def erase(rule: Rule, heads: tuple[Constraint, ...]) -> None:
    holder, entry = _locate(rule, heads)
    if holder.history:
        holder.history.pop(entry, None)


def _locate(rule: Rule, heads: tuple[Constraint, ...]) -> tuple[Constraint, HistoryEntry]:
    if len(heads) == 2:  # a number is cheaper than a tuple, and nothing to the collector
        first, second = heads[0], heads[1]
        if first.id > second.id:
            return first, second.id * _RULES + rule.number
        return second, -(first.id * _RULES + rule.number)
    holder = heads[0]
    for head in heads:
        if head.id > holder.id:
            holder = head
    return holder, (rule.number, *[head.id for head in heads])
