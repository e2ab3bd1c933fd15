"""The names that generated code may use without defining them, and where they come from."""

from __future__ import annotations

import ast
from importlib import import_module
from typing import Any, Final

from chrc_runtime.arithmetic import FUNCTIONS

_EXPORTS: Final = {
    "arithmetic": " ".join(function.apply.__name__ for function in FUNCTIONS.values()),
    "attempt": "Attempt",
    "causes": "Cause Failure Rule",
    "constraint": "DONE Constraint",
    "entail": "Ask",
    "evaluate": "number ready",
    "handler": "Handler",
    "history": "first_time",
    "index": "Bucket Index added link relink removed unlink",
    "keys": "key key_inside",
    "modes": "Types admitted as_ground as_int as_number",
    "order": "compare order_atom",
    "solver": "BaseSolver Why",
    "store": "BaseStore",
    "terms": "String",
    "unify": "take_apart unify",
    "values": "NIL Number Value Variable deref make_list symbol",
    "walk": "identical is_atomic is_ground is_list",
}

ORIGINS: Final = {
    name: f"chrc_runtime.{module}" for module, names in _EXPORTS.items() for name in names.split()
}


def free_names(code: str) -> set[str]:
    return {node.id for node in ast.walk(ast.parse(code)) if isinstance(node, ast.Name)}


def runtime_imports(names: set[str]) -> list[str]:
    by_module: dict[str, list[str]] = {}
    for name in sorted(names & ORIGINS.keys(), key=lambda name: (not name.isupper(), name)):
        by_module.setdefault(ORIGINS[name], []).append(name)
    return [f"from {module} import {', '.join(by_module[module])}" for module in sorted(by_module)]


def runtime_namespace() -> dict[str, Any]:
    return {name: getattr(import_module(module), name) for name, module in ORIGINS.items()}
