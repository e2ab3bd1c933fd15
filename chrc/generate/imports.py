"""The names that generated code may use without defining them, and where they come from."""

from __future__ import annotations

import ast
from importlib import import_module
from typing import Any, Final

from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.library import load_all
from chrc_runtime.library.registry import BUILT_INS

_EXPORTS: Final = {
    "arithmetic": " ".join(function.apply.__name__ for function in FUNCTIONS.values()),
    "conditions": "unifiable unifies",
    "functions": (
        "UNANSWERED UNDECIDED Undecided are_outputs bound_value give give_all integer_value"
        " is_output length_value memberchk_value same_value value_order value_order_atom"
    ),
    "guard": "Guard",
    "host": "host_goal host_value",
    "library.control": "call_goal resume unknown_predicate",
    "library.clashes": "clash",
    "library.facts": "Facts",
    "trail": "Mark",
    "causes": "Cause Failure Rule",
    "constraint": "DIRECT_CALLS DONE Constraint",
    "entail": "Ask",
    "evaluate": "number ready",
    "handler": "Handler Predicates",
    "history": "first_time first_time_for_pair is_on_record",
    "index": "Bucket Index added link relink removed unlink",
    "keys": "ATOMIC Key key key_inside",
    "modes": "Types admitted as_ground as_int as_number",
    "order": "compare order_atom",
    "rivals": "Rival",
    "solver": "BaseSolver Why",
    "store": "BaseStore",
    "terms": "String Var",
    "unify": "take_apart unify",
    "values": "NIL Number Opaque Value Variable deref make_list symbol",
    "walk": "identical is_atomic is_ground is_list",
}

load_all()

_PREDICATES: Final = {each.function.__name__ for each in BUILT_INS.values()}

ORIGINS: Final = {
    name: f"chrc_runtime.{module}" for module, names in _EXPORTS.items() for name in names.split()
} | {each.function.__name__: each.function.__module__ for each in BUILT_INS.values()}


def free_names(code: str) -> set[str]:
    tree = ast.parse(code)
    nodes = list(ast.walk(tree))
    used = {
        node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load)
    }
    # A solver's method can have the name of a built-in.
    methods = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    return used - (methods & _PREDICATES)


def runtime_imports(names: set[str]) -> list[str]:
    by_module: dict[str, list[str]] = {}
    for name in sorted(names & ORIGINS.keys(), key=lambda name: (not name.isupper(), name)):
        by_module.setdefault(ORIGINS[name], []).append(name)
    return [f"from {module} import {', '.join(by_module[module])}" for module in sorted(by_module)]


def runtime_namespace(runtime: str) -> dict[str, Any]:
    """All the names, as the package `runtime` has them: a native solver has a copy of its own."""
    modules = {module: module.replace("chrc_runtime", runtime) for module in ORIGINS.values()}
    modules["chrc_runtime.terms"] = "chrc_runtime.terms"
    return {name: getattr(import_module(modules[module]), name) for name, module in ORIGINS.items()}
