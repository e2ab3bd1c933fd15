"""Gathers a program's own Prolog clauses into predicates."""

from __future__ import annotations

from typing import Final

from chrc_runtime.writer import functor_text

from ..syntax.source import Source
from ..syntax.tree import Constant, Struct, Tree, is_struct, operands, unqualified
from .bodies import CONTROL
from .directives import Module
from .grammar import GrammarRule
from .linker import ClauseText, Definitions, Functor, Linker, Unread
from .predicates import Origin, Predicate
from .report import Report

INITIALISE: Final = ("$initialise", 0)
"""The predicate that fills the dynamic database of a new solver."""

_ARROWS: Final = "write `==>` to keep the heads, or `<=>` to remove them"


def define_predicates(
    clauses: list[Tree], modules: dict[str, Module], linker: Linker, report: Report
) -> None:
    own = linker.definitions
    texts: dict[Functor, list[ClauseText]] = {}
    for clause in clauses:
        with report.recovering(clause):
            text = _split(clause, linker, report)
            texts.setdefault(text.head.functor, []).append(text)
    _keep_private_apart(texts, modules, own, report.source)

    setup = [_goal("$dynamic", _goal(name), Constant(0, 0, n)) for name, n in sorted(own.dynamic)]
    for functor in sorted(own.dynamic & texts.keys()):
        for head, body, _ in texts.pop(functor):
            setup.append(_goal("assertz", head if body is None else _goal(":-", head, body)))
    if setup:
        whole = setup.pop()
        while setup:
            whole = _goal(",", setup.pop(), whole)
        texts[INITIALISE] = [ClauseText(_goal(INITIALISE[0]), whole, None)]

    for functor, group in reversed(texts.items()):
        linker.unread.append(Unread(Predicate(*functor, Origin.PROGRAM), group, report))
    own.predicates.update({each.predicate.functor: each.predicate for each in linker.unread[::-1]})


def _keep_private_apart(
    texts: dict[Functor, list[ClauseText]],
    modules: dict[str, Module],
    own: Definitions,
    source: Source,
) -> None:
    """A module's private predicate is renamed `module:name` if another file has one so named."""
    for functor in [functor for functor in texts if modules and functor not in own.dynamic]:
        by_file: dict[str, list[ClauseText]] = {}
        for text in texts[functor]:
            by_file.setdefault(source.origin(text.head.start)[0], []).append(text)
        private = [f for f in by_file if f in modules and functor not in modules[f].exports]
        if len(by_file) == 1 or not private:
            continue
        texts[functor] = []
        for file, group in by_file.items():
            if file in private and file != source.origin(0)[0]:
                renamed = own.private[file, functor] = (
                    f"{modules[file].name}:{functor[0]}",
                    functor[1],
                )
                texts[renamed] = group
            else:
                texts[functor] += group
        if not texts[functor]:
            del texts[functor]


def _split(clause: Tree, linker: Linker, report: Report) -> ClauseText:
    head, body = clause, None
    if is_struct(clause, "-->", 2):
        first = operands(clause.args[0], ",")[0]
        if isinstance(first, Struct) and first.functor in linker.definitions.constraints:
            report.warn(clause, f"`-->` makes a grammar rule; for a rule on constraints, {_ARROWS}")
        head, body = GrammarRule(clause, report).translate()
    elif is_struct(clause, ":-", 2):
        head, body = clause.args
    head = unqualified(head)
    if not isinstance(head, Struct):
        raise report.error(head, "this is neither a rule, a clause nor a directive")
    name = functor_text(*head.functor)
    if head.functor == ("=>", 2) and any(is_struct(head.args[0], a, 2) for a in ("<=>", "==>")):
        raise report.error(head.args[1], "`=>` is no comparison; write `>=`")
    if head.functor in (("=>", 2), ("->", 2)):
        message = f"`{head.name}` makes no rule: {_ARROWS}"
    elif head.functor in (("chr_constraint", 1), ("chr_type", 1), ("use_module", 1), ("op", 3)):
        message = f"a declaration starts with `:-`, as in `:- {head.name} ...`"
    elif head.functor in ((",", 2), ("\\", 2), ("|", 2), ("=", 2)):
        message = "a rule needs `<=>` or `==>` after its heads"
    elif head.functor in CONTROL:
        message = f"{name} is built in, and cannot be given clauses"
    elif head.functor in linker.definitions.constraints:
        message = f"{name} is a constraint, so it has rules with `<=>` or `==>`, not clauses"
    elif head.functor in linker.definitions.hosted:
        message = f"{name} is a Python function, and cannot be given clauses"
    else:
        return ClauseText(head, body, clause)
    raise report.error(head, message)


def _goal(name: str, *args: Tree) -> Struct:
    return Struct(0, 0, name, args)
