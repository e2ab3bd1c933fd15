"""Prints the modules of a package."""

from __future__ import annotations

from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from chrc_runtime.package import FORMAT

from ..diagnostics import CompileError, printable
from ..layout import MARKER, data_folder
from ..plan.plans import ProgramPlan
from .code import literal, tuple_text
from .constraints import ConstraintView
from .imports import free_names, runtime_imports
from .methods import solver_methods
from .names import Names
from .predicates import PredicateWriter, predicate_table


def generate(plan: ProgramPlan, ticks: bool, native: tuple[str, ...]) -> dict[str, str]:
    """The text of each file, by name.

    Code that is to be compiled `ticks`. `native` names the packages of such a build, if this
    package is to carry one.
    """
    program = plan.program
    names = Names(program)
    names.posted = {each.declaration for each in plan.constraints if each.allocated_late}
    constraints = [ConstraintView(each, plan, names) for each in plan.constraints]
    siblings = {"helpers", "program", "rules", *names.module.values()}
    context = {"program": program, "names": names, "constraints": constraints, "plan": plan}

    def module(template: str, **more: Any) -> str:
        """Rendered twice: the first time shows which imports it needs."""
        render = _environment().get_template(f"{template}.py.jinja").render
        try:
            used = free_names(render(context, imports=[], siblings=[], **more))
        except (SyntaxError, RecursionError, MemoryError) as error:
            raise too_deep(program.source.name) from error
        return render(
            context, imports=runtime_imports(used), siblings=sorted(used & siblings), **more
        )

    files = {
        "__init__.py": module("__init__", format=FORMAT, native=native),
        "program.py": module("program"),
        "rules.py": module("rules"),
        "store.py": module("store"),
        "solver.py": module("solver", methods=solver_methods(constraints)),
    }
    if plan.predicates:
        helpers = [
            PredicateWriter(each, names, plan.choices).write(plan.functions, ticks)
            for each in plan.predicates
        ]
        table = predicate_table(program.predicates, program.definitions.dynamic, names)
        files["helpers.py"] = module("helpers", helpers=helpers, table=table)
    return files | {
        f"{each.module}.py": module("constraint", c=each, ticks=ticks) for each in constraints
    }


def too_deep(name: str) -> CompileError:
    return CompileError(f"{name}: error: a guard or a condition is nested too deeply for Python")


def formatted(files: dict[str, str]) -> dict[str, str]:
    import black

    mode = black.Mode(line_length=100)
    return {name: black.format_str(text, mode=mode) for name, text in files.items()}


def _docstring_text(text: object) -> str:
    return printable(str(text).replace("\\", "\\\\")).replace('"', '\\"')


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(data_folder("templates")),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.globals["marker"] = MARKER
    environment.filters.update(literal=literal, tuple=tuple_text, doc=_docstring_text)
    return environment
