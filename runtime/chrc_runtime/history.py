"""The propagation history.

An entry lives on the newest of its heads and goes with it. Only older constraints can share an
entry with that one, so no constraint gathers entries without bound.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .causes import Rule
from .constraint import Constraint, HistoryEntry

if TYPE_CHECKING:
    from .store import BaseStore


def _locate(rule: Rule, heads: tuple[Constraint, ...]) -> tuple[Constraint, HistoryEntry]:
    holder = heads[0]
    for head in heads:
        if head.id > holder.id:
            holder = head
    return holder, (rule.number, *[head.id for head in heads])


def first_time(s: BaseStore, rule: Rule, heads: tuple[Constraint, ...]) -> bool:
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


def first_time_if_recent(s: BaseStore, rule: Rule, heads: tuple[Constraint, ...]) -> bool:
    """For a rule that kept no history before the first label: by then it had fired on all."""
    for head in heads:
        if head.id > s.first_label:
            return first_time(s, rule, heads)
    return False
