"""The propagation history.

An entry lives on the newest of its heads and goes with it. Only older constraints can share an
entry with that one, so no constraint gathers entries without bound.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Final

from .causes import Rule
from .constraint import Constraint, HistoryEntry

if TYPE_CHECKING:
    from .store import BaseStore

_RULES: Final = 1 << 24  # more than a file of the largest size can hold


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


def first_time(s: BaseStore, rule: Rule, heads: tuple[Constraint, ...]) -> bool:
    """Whether the rule has yet to fire on these heads. From now on it has."""
    holder, entry = _locate(rule, heads)
    history = holder.history
    if history is None:
        history = holder.history = set()
    elif entry in history:
        return False
    if holder.id <= s.boundary:
        s.changes.append((holder, entry))
    history.add(entry)
    return True


def erase(rule: Rule, heads: tuple[Constraint, ...]) -> None:
    holder, entry = _locate(rule, heads)
    if holder.history:
        holder.history.discard(entry)


def first_time_if_recent(s: BaseStore, rule: Rule, heads: tuple[Constraint, ...]) -> bool:
    """For a rule that kept no history before the first label: by then it had fired on all."""
    for head in heads:
        if head.id > s.first_label:
            return first_time(s, rule, heads)
    return False
