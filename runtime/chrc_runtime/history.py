"""The propagation history.

An entry lives on the newest of its heads and goes with it. Only older constraints can share an
entry with that one, so no constraint gathers entries without bound.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .causes import Rule
from .constraint import Constraint, HistoryEntry

if TYPE_CHECKING:
    from .trail import Trail


def _locate(rule: Rule, heads: tuple[Constraint, ...]) -> tuple[Constraint, HistoryEntry]:
    holder = heads[0]
    for head in heads:
        if head.id > holder.id:
            holder = head
    return holder, (rule.number, *[head.id for head in heads])


def first_time(s: Trail, rule: Rule, heads: tuple[Constraint, ...]) -> bool:
    """Whether the rule has yet to fire on these heads. From now on it has."""
    entry: HistoryEntry
    if len(heads) == 2:
        first, second = heads
        holder = first if first.id > second.id else second
        entry = (rule.number, first.id, second.id)
    else:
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
