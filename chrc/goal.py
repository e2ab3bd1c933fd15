"""Goals in text. Each is compiled, as a body is, against the program that its solver carries."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from chrc_runtime.handler import Handler

from .check.bodies import GoalReader, Place
from .check.checker import check
from .check.goals import mentioned
from .check.program import Program
from .check.report import Report
from .diagnostics import CompileError
from .generate.bodies import BodyWriter
from .generate.code import Expr, Lines
from .generate.imports import runtime_namespace
from .generate.justification import Justification
from .generate.names import Names
from .generate.scope import Locals, Scope
from .syntax.parser import read_term
from .syntax.source import from_text
from .syntax.tree import Named, subtrees


class CompiledGoal(NamedTuple):
    variables: tuple[str, ...]
    run: Callable[..., None]  # takes the store, the cause and a value for each variable
    reads: bool


class Context(NamedTuple):
    program: Program
    names: Names
    namespace: dict[str, Any]


@lru_cache(maxsize=32)
def context_of(handler: Handler) -> Context:
    program = check(from_text(handler.file, handler.source))
    names = Names(program)
    namespace = runtime_namespace() | {"TYPES": handler.types, "RULE_OF_FUNCTION": {}}
    for declaration, kind in zip(program.declarations.values(), handler.kinds, strict=True):
        namespace[names.module[declaration]] = SimpleNamespace(**{names.cls[declaration]: kind})
    return Context(program, names, namespace)


@lru_cache(maxsize=256)
def compile_goal(handler: Handler, text: str) -> CompiledGoal:
    program, names, namespace = context_of(handler)
    source = from_text("<goal>", text)
    tree = read_term(source, program.operators)
    goals = GoalReader(program.declarations, Report(source)).read(tree, Place.BODY)
    named = [part.name for part in subtrees(tree) if isinstance(part, Named) and not part.anonymous]
    scope = Scope(Locals(names, mentioned(*goals)), None)
    scope.values = {name: Expr(scope.locals.of(name)) for name in named}

    why = Justification()
    lines = Lines()
    with lines.block(f"def goal({', '.join(['s', 'cause', *map(str, scope.values.values())])})"):
        lines.add(*BodyWriter(names, None, why).write(goals, scope, leaves=False).lines)
    defined: dict[str, Any] = {}
    try:
        exec(compile(str(lines), source.name, "exec"), namespace, defined)
    except (SyntaxError, RecursionError, MemoryError) as error:
        raise CompileError(f"{source.name}: error: this is nested too deeply for Python") from error
    return CompiledGoal(tuple(scope.values), defined["goal"], why.reads)
