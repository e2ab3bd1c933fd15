"""Numbers that survive backtracking: flags, counters of solutions, and clocks."""

from __future__ import annotations

import time
from collections.abc import Hashable
from itertools import count

from ..causes import Cause
from ..evaluate import number
from ..store import BaseStore
from ..unify import unify
from ..values import Opaque, Value, deref, make_list
from .arguments import atom, domain_error, unbound
from .clashes import outline
from .registry import built_in


@built_in("get_flag", 2)
def get_flag_2(s: BaseStore, name: Value, value: Value, cause: Cause | None) -> None:
    unify(s, value, s.database.get(_flag(name, cause), 0), cause)


@built_in("set_flag", 2, binds=False)
def set_flag_2(s: BaseStore, name: Value, value: Value, cause: Cause | None) -> None:
    value = deref(value, cause)
    s.database[_flag(name, cause)] = value if type(value) is str else number(value, cause)


def _flag(name: Value, cause: Cause | None) -> Hashable:
    key = outline(name, cause)
    if key is None:
        raise unbound("flag")
    return _flag, key


@built_in("$new_counter", 1)
def new_counter_1(s: BaseStore, counter: Value, cause: Cause | None) -> None:
    unify(s, counter, Opaque(count(1)), cause)


@built_in("$count", 2)
def count_2(s: BaseStore, counter: Value, value: Value, cause: Cause | None) -> None:
    unify(s, value, next(deref(counter, cause).value), cause)


@built_in("get_time", 1)
def get_time_1(s: BaseStore, seconds: Value, cause: Cause | None) -> None:
    unify(s, seconds, time.time(), cause)


@built_in("statistics", 2)
def statistics_2(s: BaseStore, key: Value, value: Value, cause: Cause | None) -> None:
    name = atom(key, cause)
    if name in ("cputime", "process_cputime"):
        result: Value = time.process_time()
    elif name == "runtime":
        result = _lap(s, name, int(time.process_time() * 1000))
    elif name == "walltime":
        now = time.monotonic()
        result = _lap(s, name, int((now - s.database.setdefault("started", now)) * 1000))
    elif name == "real_time":
        result = _lap(s, name, int(time.time()))
    elif name in ("inferences", "stack", "globalused", "localused", "trailused"):
        result = 0
    elif name in ("garbage_collection", "system_time", "memory", "global_stack", "local_stack"):
        result = make_list([0] * (4 if name == "garbage_collection" else 2))
    else:
        raise domain_error("key", name)
    unify(s, value, result, cause)


def _lap(s: BaseStore, clock: str, now: int) -> Value:
    """`[Total, SinceLastAsked]`."""
    before = s.database.get((_lap, clock), 0)
    s.database[_lap, clock] = now
    return make_list([now, now - before])
