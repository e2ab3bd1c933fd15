"""Goals in text. Each is compiled, as a body is, against the program that its solver carries."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from types import SimpleNamespace
from typing import Any, NamedTuple

from chrc_runtime.constraint import Constraint
from chrc_runtime.handler import Handler

from .check.bodies import GoalReader, read_reached
from .check.checker import check
from .check.goals import Goals, mentioned
from .check.linker import Linker
from .check.nesting import check_nesting
from .check.program import Program
from .check.report import Report
from .diagnostics import CompileError
from .generate.bodies import RETURN_DONE, BodyWriter
from .generate.imports import runtime_namespace
from .generate.justification import Justification
from .generate.names import Names
from .generate.predicates import PredicateWriter, predicate_table
from .generate.scope import Locals, Scope
from .generate.site import Site
from .plan.choices import Choices
from .plan.clauses import plan_predicate
from .plan.planner import plan
from .syntax.parser import read_term
from .syntax.source import from_text
from .syntax.tree import Named, subtrees


class CompiledGoal(NamedTuple):
    variables: tuple[str, ...]
    run: Callable[..., Constraint]  # takes the store, a value for each variable and the cause
    reads: bool


class Context(NamedTuple):
    program: Program
    names: Names
    choices: Choices
    namespace: dict[str, Any]


@lru_cache(maxsize=32)
def _context(handler: Handler) -> Context:
    program = check(from_text(handler.file, handler.source))
    names = Names(program)
    runtime = type(handler).__module__.partition(".")[0]
    namespace = runtime_namespace(runtime) | {"PLACES": {}, "Store": handler.store}
    for declaration, kind in zip(program.declarations.values(), handler.kinds, strict=True):
        namespace[names.module[declaration]] = SimpleNamespace(**{names.cls[declaration]: kind})
    for functor, predicate in program.definitions.predicates.items():
        namespace[names.function(predicate, None)] = handler.predicates[functor]
    return Context(program, names, plan(program).choices, namespace)


@lru_cache(maxsize=256)
def compile_goal(handler: Handler, text: str) -> CompiledGoal:
    """The library's predicates that the goal reaches are compiled with it."""
    context = _context(handler)
    source = from_text("<goal>", text)
    tree = read_term(source, context.program.operators)
    linker = Linker(context.program.definitions.with_updates_in(tree))
    report = Report(source)
    check_nesting(tree, report)
    goals = GoalReader(linker, report, strict=True).body(tree)
    read_reached(linker, always_callable=True)

    plans = [plan_predicate(predicate) for predicate in linker.linked]
    choices = Choices(context.choices)
    choices.analyse(plans)
    names = context.names.extended(linker.linked)
    site = Site(names.fresh("goal"), names, choices, None, outside=True)
    named = [part.name for part in subtrees(tree) if isinstance(part, Named) and not part.anonymous]
    variables = tuple(dict.fromkeys(named))
    reads = _write(goals, variables, site)
    helpers = [
        code for each in plans for code in PredicateWriter(each, names, choices).write().code
    ]

    namespace = dict(context.namespace)
    try:
        exec(compile("\n".join(helpers + site.code()), source.name, "exec"), namespace)
    except (SyntaxError, RecursionError, MemoryError) as error:
        raise CompileError(f"{source.name}: error: this is nested too deeply for Python") from error
    table = predicate_table(linker.linked, linker.definitions.dynamic, names)
    for functor, function in table.items():
        handler.predicates.setdefault(functor, namespace[function])
    return CompiledGoal(variables, namespace[site.name], reads)


def _write(goals: Goals, variables: tuple[str, ...], site: Site) -> bool:
    """Returns whether the goal reads bindings."""
    shared = Locals(site.names, None)
    shared.uses.update([*variables, *variables, *mentioned(*goals)])
    parameters = ", ".join(["s", *map(shared.of, variables), "cause"])
    scope = Scope(shared, site.function(parameters, "Constraint")[1])
    for name in variables:
        scope.local_for(name)
    why = Justification()
    BodyWriter(site, why).sequence(goals, scope, RETURN_DONE)
    return why.reads
