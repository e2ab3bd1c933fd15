"""What the template of a constraint's module prints."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

from ..check.program import Declaration, Shape
from ..plan.plans import ConstraintPlan, Index, Occurrence, Path, ProgramPlan
from ..syntax.tree import Constant, Struct, is_nil
from .code import annotation, call, literal, tuple_text
from .names import Names
from .occurrences import OccurrenceWriter
from .site import Site


class Field(NamedTuple):
    name: str
    annotation: str

    @property
    def accepted(self) -> str:
        """What the solver's method takes for it."""
        return "Any" if self.annotation == "Value" else f"{self.annotation} | Var"


class IndexView(NamedTuple):
    name: str
    key: str | None  # None for the single bucket
    slot: str | None  # where the key is remembered, unless it is as cheap to compute again
    moves: bool  # whether a binding can change the key
    unique: bool = False  # whether it holds constraints, and not buckets

    @property
    def stored_key(self) -> str | None:
        return f"self.{self.slot}" if self.slot else self.key


class ConstraintView:
    def __init__(self, plan: ConstraintPlan, whole: ProgramPlan, names: Names) -> None:
        self.plan = plan
        self.declaration = declaration = plan.declaration
        self.module = names.module[declaration]
        self.cls = names.cls[declaration]
        self.modes = literal(tuple(tuple(argument) for argument in declaration.arguments))
        shapes = {f"arg{n}": each.shape for n, each in enumerate(declaration.arguments, 1)}
        self.fields = [Field(name, annotation(shapes[name])) for name in shapes]
        self.watched = [f"arg{position}" for position in plan.watched]
        paths = Counter(path for index in whole.indexes[declaration] for path in index)
        shared = {  # keys that are computed into a local: for several indexes, or in two ways
            path: f"key{path.argument}"
            for path in sorted(paths)
            if (paths[path] > 1 or plan.maybe_constant)
            and path.argument in plan.watched
            and not path.steps
        }
        self.shared_keys = {local: f"self.arg{path.argument}" for path, local in shared.items()}
        self.indexes = [
            _index(declaration, index, names, shared)._replace(
                unique=(declaration, index) in whole.unique_indexes
            )
            for index in whole.indexes[declaration]
        ]
        self.slots = [*shapes, *[index.slot for index in self.indexes if index.slot]]
        self.slots += ["constant"] if plan.maybe_constant else []
        self.updated = declaration in whole.updated
        keyed = whole.keyed_arguments(declaration)
        self.unkeyed = [f"arg{n}" for n in range(1, len(shapes) + 1) if n not in keyed]

        self.functions: list[str] = []
        self.rule_of: dict[str, str] = {}
        self.bare = Trials(names)  # before the constraint has to exist
        self.tried = Trials(names)
        self.retried = Trials(names)  # after a deletion, with the passive ones
        self.contests = Trials(names)
        for number, occurrence in enumerate(plan.occurrences, 1):
            name = f"occurrence_{number}"
            self._add_trial(name, occurrence)
            site = Site(name, names, whole.choices, declaration)
            OccurrenceWriter(occurrence, site, whole).write()
            self.functions += site.code()
            self.rule_of[name] = names.rule[occurrence.rule]
        self.has_passive = len(self.retried.calls) > len(self.tried.calls)

    def _add_trial(self, function: str, occurrence: Occurrence) -> None:
        if occurrence.contest:
            fields = [f"self.{field.name}" for field in self.fields]
            given = [*fields, "self", 0] if occurrence.on_arguments else ["self"]
            self.contests.add(call(function, "s", *given).text, occurrence, "self.")
        if occurrence.on_arguments:
            arguments = ", ".join(["s", *[field.name for field in self.fields], "active", "depth"])
            self.bare.add(f"{function}({arguments})", occurrence, "")
            return
        owner = "active" if self.plan.allocated_late else "self"
        self.retried.add(f"{function}(s, {owner})", occurrence, f"{owner}.")
        if not occurrence.active.passive:
            self.tried.add(f"{function}(s, {owner})", occurrence, f"{owner}.")


class Trials:
    """Calls of occurrences, each behind its switch, and the assignments that those need."""

    def __init__(self, names: Names) -> None:
        self._names = names
        self.lookups: dict[str, str] = {}
        self.calls: list[str] = []

    def add(self, trial: str, occurrence: Occurrence, owner: str) -> None:
        tests = []
        for position, pattern in occurrence.switch:
            argument = f"{owner}arg{position}"
            if isinstance(pattern, Struct) or is_nil(pattern):
                name = pattern.name if isinstance(pattern, Struct) else "[]"
                self.lookups[f"symbol{position}"] = f"symbol({argument})"
                tests.append(f"symbol{position} == {literal(name)}")
            elif isinstance(pattern, Constant) and type(pattern.value) is int:
                if occurrence.active.patterns[position - 1][1] is Shape.ANY:
                    self.lookups[f"value{position}"] = f"deref({argument})"
                    argument = f"value{position}"
                tests.append(f"{argument} == {literal(pattern.value)}")
        tests += [f"s.{self._names.index(*index)}" for index in occurrence.needs]
        self.calls.append(" and ".join([*tests, f"(outcome := {trial})"]))


def _index(
    declaration: Declaration, index: Index, names: Names, shared: dict[Path, str]
) -> IndexView:
    name = names.index(declaration, index)
    if not index:
        return IndexView(name, None, None, False)
    shapes = [declaration.arguments[path.argument - 1].shape for path in index]
    keys = [
        shared.get(path) or _key(path, shape) for path, shape in zip(index, shapes, strict=True)
    ]
    slot = "key" + name.removeprefix(f"{names.module[declaration]}_by")
    return IndexView(
        name,
        keys[0] if len(keys) == 1 else tuple_text(keys),
        None if min(shapes) is Shape.INT else slot,
        Shape.ANY in shapes,
    )


def _key(path: Path, shape: Shape) -> str:
    argument = f"self.arg{path.argument}"
    if path.steps:
        return call("key_inside", argument, *map(literal, path.steps)).text
    return argument if shape is Shape.INT else f"key({argument})"
