"""The text of a term in each of the styles that a program can ask for."""

from __future__ import annotations

import re
from collections import Counter
from typing import Final

from ..causes import Cause
from ..operators import MAX_PRIORITY
from ..store import BaseStore
from ..values import Value, Variable, deref
from ..walk import note_bindings
from ..writer import write_term
from .arguments import atom, domain_error, elements, has_functor, integer
from .inspection import is_acyclic, variables_of

_QUOTED_OR_COMMA: Final = re.compile(r"""('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|,""")


def shown(
    s: BaseStore,
    term: Value,
    cause: Cause | None,
    *,
    quoted: bool,
    ignore_ops: bool = False,
    numbervars: bool = True,
    priority: int = MAX_PRIORITY,
    names: dict[Variable, str] | None = None,
) -> str:
    if type(term) is str and not quoted:
        return term
    if cause is not None:
        note_bindings(term, cause)
    known = names or {}
    return write_term(
        term,
        quoted=quoted,
        operators=s.handler.operators,
        priority=priority,
        ignore_ops=ignore_ops,
        numbervars=numbervars,
        name_of=lambda variable: known.get(variable) or f"_{variable.age}",
    )


def shown_with(s: BaseStore, term: Value, options: Value, cause: Cause | None) -> str:
    """As `write_term/2` has it. Options that are not known here are ignored."""
    settings: dict[str, Value] = {}
    for option in elements(options, cause):
        if type(option) is not tuple or len(option) != 2:
            raise domain_error("write_option", option)
        settings[option[0]] = deref(option[1], cause)
    names: dict[Variable, str] = {}
    for pair in elements(settings["variable_names"], cause) if "variable_names" in settings else []:
        if not has_functor(pair, "=", 2):
            raise domain_error("variable_name", pair)
        if type(variable := deref(pair[2], cause)) is Variable:
            names.setdefault(variable, atom(pair[1], cause))
    text = shown(
        s,
        term,
        cause,
        quoted=settings.get("quoted") == "true",
        ignore_ops=settings.get("ignore_ops") == "true",
        numbervars=settings.get("numbervars") == "true",
        priority=integer(settings.get("priority", MAX_PRIORITY), cause),
        names=names,
    )
    if settings.get("spacing") == "next_argument":
        text = _QUOTED_OR_COMMA.sub(lambda match: match[1] or ", ", text)
    return text


def letters(term: Value, cause: Cause | None) -> dict[Variable, str]:
    """Names for the variables of a term: `_` for one that occurs once, else `A`, `B` and so on."""
    repeated = _repeated(term) if is_acyclic(term, cause) else set(variables_of(term, cause))
    names: dict[Variable, str] = {}
    count = 0
    for variable in variables_of(term, cause):
        names[variable] = write_term(("$VAR", count)) if variable in repeated else "_"
        count += variable in repeated
    return names


def _repeated(term: Value) -> set[Variable]:
    counts: Counter[Variable] = Counter()
    pending = [term]
    while pending:
        term = deref(pending.pop())
        if type(term) is Variable:
            counts[term] += 1
        elif type(term) is tuple:
            pending += term[1:]
    return {variable for variable, count in counts.items() if count > 1}
