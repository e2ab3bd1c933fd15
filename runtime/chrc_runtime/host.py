"""Calls from rules to the Python functions that `chr_python` declares."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from .causes import Cause, Failure, HostAction
from .convert import Decoder, Encoder
from .errors import ChrError, InstantiationError
from .store import BaseStore
from .values import Value
from .walk import is_ground, note_bindings


def host_functions(names: Iterable[str], host: object) -> dict[str, Callable[..., Any]]:
    functions = {name: getattr(host, name, None) for name in names}
    missing = ", ".join(name for name, function in functions.items() if not callable(function))
    if missing and host is None:
        raise ChrError(
            f"the program declares the Python functions {missing}:"
            " supply them with Solver(host=...) or `chrc run --host MODULE`"
        )
    if missing:
        raise ChrError(f"the host lacks functions that chr_python declares: {missing}")
    return {name: getattr(host, name) for name in functions}


def host_value(s: BaseStore, name: str, arguments: tuple[Value, ...], cause: Cause | None) -> Value:
    return Encoder(s).encode(_call(s, name, arguments, cause))


def host_goal(s: BaseStore, name: str, arguments: tuple[Value, ...], cause: Cause | None) -> None:
    result = _call(s, name, arguments, cause)
    if result is False:
        raise Failure(cause)
    if callable(result) and not s.protected:
        action = HostAction(result, cause, s.now)
        s.now += 1
        s.changes.append(action)
        if cause is not None:
            cause.add(action)


def _call(s: BaseStore, name: str, arguments: tuple[Value, ...], cause: Cause | None) -> object:
    for argument in arguments:
        if s.protected and not is_ground(argument):
            raise InstantiationError(f"an argument of {name} is unbound")
        if cause is not None:
            note_bindings(argument, cause)
    decode = Decoder(s).decode
    values = [decode(argument) for argument in arguments]
    try:
        return s.host[name](*values)
    except Exception as error:
        s.host_error = error
        raise
