"""Global variables, of which each solver has its own."""

from __future__ import annotations

from typing import NamedTuple

from ..causes import Cause
from ..errors import RunError
from ..store import BaseStore
from ..unify import unify
from ..values import Value, Variable, deref
from ..walk import is_ground
from ..writer import brief
from .arguments import atom, require
from .copying import copy
from .registry import built_in


class _Setting(NamedTuple):
    value: Value
    copied: bool  # each reader gets a copy, lest it bind the stored variables for good
    witness: Variable | None  # the setting holds while this is bound; None means for good
    age: int


def set_backtrackable(s: BaseStore, name: str, value: Value, cause: Cause | None) -> None:
    """Whatever unbinds variables, be it failure, an error or a deletion, undoes this too."""
    settings = _settings(s, name)
    if cause is None and settings and settings[-1].witness and settings[-1].age > s.boundary:
        settings.pop()  # no choice lies between the two, so nothing can come back to it
    witness = Variable(s)
    witness.age = 0  # older than any choice, so that the binding stays on the trail
    witness.ref, witness.cause = name, cause
    s.changes.append(witness)
    if cause is not None:
        cause.add(witness)
    settings.append(_Setting(value, False, witness, s.now))


def value_of(s: BaseStore, name: str, cause: Cause | None) -> Value:
    """The value of a global variable, or None."""
    settings = _settings(s, name)
    if not settings:
        return None
    setting = settings[-1]
    deref(setting.witness, cause)
    return copy(s, setting.value) if setting.copied else setting.value


def _settings(s: BaseStore, name: str) -> list[_Setting]:
    """The settings that still hold, the latest last."""
    settings: list[_Setting] = s.database.setdefault((_Setting, name), [])
    while settings and (witness := settings[-1].witness) is not None and witness.ref is None:
        settings.pop()
    return settings


@built_in("nb_setval", 2, binds=False)
def nb_setval_2(s: BaseStore, name: Value, value: Value, cause: Cause | None) -> None:
    value = copy(s, value, cause)
    _settings(s, atom(name, cause))[:] = [_Setting(value, not is_ground(value), None, s.now)]


@built_in("b_setval", 2, binds=False)
def b_setval_2(s: BaseStore, name: Value, value: Value, cause: Cause | None) -> None:
    set_backtrackable(s, atom(name, cause), value, cause)


@built_in("b_getval", 2)
@built_in("nb_getval", 2)
def nb_getval_2(s: BaseStore, name: Value, value: Value, cause: Cause | None) -> None:
    name = atom(name, cause)
    found = value_of(s, name, cause)
    if found is None:
        message = f"the global variable {brief(name)} has not been set"
        raise RunError(message, ("existence_error", "variable", name))
    unify(s, value, found, cause)


@built_in("nb_current", 2)
def nb_current_2(s: BaseStore, name: Value, value: Value, cause: Cause | None) -> None:
    found = value_of(s, atom(name, cause), cause)
    require(found is not None, cause)
    unify(s, value, found, cause)


@built_in("nb_delete", 1, binds=False)
def nb_delete_1(s: BaseStore, name: Value, cause: Cause | None) -> None:
    _settings(s, atom(name, cause)).clear()
