"""A predicate as a function from its inputs to its outputs, and the call that tries it first."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace

from chrc_runtime.library.registry import BuiltIn

from ..check.goals import (
    Call,
    Compare,
    Evaluate,
    Fail,
    Goal,
    Not,
    Or,
    Order,
    Test,
    Unify,
    mentioned,
)
from ..check.predicates import Predicate
from ..check.program import Shape
from ..plan.paths import is_constant
from ..plan.steps import (
    BUILT_IN_FUNCTIONS,
    Answer,
    Attempt,
    Check,
    Compute,
    Function,
    GiveUp,
    Invoke,
    Local,
    Repeat,
    Resolve,
    Split,
    Step,
    Steps,
    substeps,
)
from ..syntax.tree import Struct, Tree, is_nil, variables
from .arithmetic import Arithmetic, comparison
from .code import Expr, Lines, all_of, any_of, call, literal, negation, relation, tuple_text
from .names import Names
from .scope import Locals, Scope
from .site import Site
from .term_tests import order_test, same, type_test


def try_function(
    function: Function, arguments: dict[int, str], ending: str, names: Names, lines: Lines
) -> None:
    """Return from the predicate, unless its function has no answer or was tried by the caller."""
    outputs = [arguments[position] for position in function.outputs]
    inputs = [name for name in arguments.values() if name not in outputs]
    value = call(names.value_function(function.predicate, None), "s", *inputs, "cause")
    tests = [relation("start", "==", "0")]
    if len(outputs) == 1:
        tests.append(call("is_output", "s", *outputs, "cause"))
    elif outputs:
        tests.append(call("are_outputs", "s", tuple_text(outputs), "cause"))
    with lines.block_if(all_of(tests)):
        with lines.block("try"):
            if len(outputs) == 1:
                lines.add(call("give", "s", *outputs, value, "cause").text)
            elif outputs:
                lines.add(call("give_all", "s", tuple_text(outputs), value, "cause").text)
            else:
                lines.when(relation(value, "is", "None"), "raise Failure(cause)")
            lines.add(ending)
        with lines.block("except UNANSWERED"):
            pass


class FunctionWriter:
    def __init__(self, function: Function, name: str, beside: Site, ticks: bool = False) -> None:
        self._function = function
        self._site = Site(name, beside.names, beside.choices, beside.home)
        self._ticks = ticks
        self._locals = Locals(beside.names, beside.home)
        self._locals.shared_by_clauses = True
        self._parameters = [self._locals.of(each.name) for each in function.parameters]
        self._read = {name for step in substeps(function.steps) for name in _reads(step)}
        self._locals.uses.update(2 * list(self._read))
        self._elements: dict[int, str] = {}  # for each output that the loop builds as a list

    def write(self, description: str) -> list[str]:
        function = self._function
        typed = [f"{name}: Value" for name in self._parameters]
        _, lines = self._site.function(
            ", ".join(["s: Store", *typed, "cause: Cause | None"]), "Value"
        )
        lines.add(f'"""{description}"""')
        repeats = [step for step in substeps(function.steps) if isinstance(step, Repeat)]
        for index in range(len(function.outputs)):
            if any(repeat.prefixes[index] for repeat in repeats):
                self._elements[index] = self._locals.names.fresh("elements")
                lines.add(f"{self._elements[index]}: list[Value] = []")
        if repeats:
            lines.open("while True")
        if self._ticks:
            lines.add("s.tick()")
        scope = Scope(self._locals, lines)
        for local, name in zip(function.parameters, self._parameters, strict=True):
            scope.values[local.name] = Expr(name, untyped=True)
        self._sequence(function.steps, scope)
        return self._site.code()

    def _sequence(self, steps: Steps, scope: Scope) -> None:
        for step in steps:
            if isinstance(step, Check | Split | Invoke):
                tests = self._tests(step, scope)
                scope.block.when(any_of(map(negation, tests)), "return None")
            self._statements(step, scope)

    def _attempt(self, attempt: Attempt, scope: Scope) -> None:
        """Tests share an `if` until there is a statement between them."""
        lines, tests = scope.block, []
        with ExitStack() as blocks:
            for step in attempt.condition:
                if isinstance(step, Check | Split | Invoke):
                    tests += self._tests(step, scope)
                if not isinstance(step, Check):
                    blocks.enter_context(lines.block_if(all_of(tests)))
                    tests = []
                    self._statements(step, scope)
            with lines.block_if(all_of(tests)):
                self._sequence(attempt.then, scope)

    def _tests(self, step: Check | Split | Invoke, scope: Scope) -> list[Expr]:
        if isinstance(step, Check):
            return [self._test(step.goal, scope)]
        if isinstance(step, Split):
            term = scope.term(step.local)
            return [
                relation(f"type({term})", "is", "tuple"),
                relation(f"{term}[0]", "==", literal(step.name)),
                relation(f"len({term})", "==", str(len(step.parts) + 1)),
            ]
        value = self._call(step.callee, step.inputs, scope)
        if step.outputs:
            single = len(step.outputs) == 1
            name = step.outputs[0].name if single else "#results"
            target = scope.locals.of(name)
            scope.values[name] = Expr(target, untyped=True)
            scope.block.first_mention(target)
            value = Expr(f"({target} := {value})")
        return [relation(value, "is not", "None")]

    def _call(self, callee: Predicate | BuiltIn, inputs: Sequence[Tree], scope: Scope) -> Expr:
        if isinstance(callee, BuiltIn):
            name = BUILT_IN_FUNCTIONS[callee.function].name
        else:
            name = self._site.names.value_function(callee, self._site.home)
        return call(name, "s", *map(scope.term, inputs), "cause")

    def _test(self, goal: Goal, scope: Scope) -> Expr:
        match goal:
            case Not():
                return negation(all_of([self._test(each, scope) for each in goal.goals]))
            case Or():
                sides = goal.first, goal.second
                return any_of([all_of([self._test(g, scope) for g in side]) for side in sides])
            case Compare():
                return comparison(goal, scope, lambda _: None, waits=False, holds=True)
            case Unify():
                return _equality(goal.left, goal.right, scope)
            case Test(args=(argument,)):
                return type_test(goal.name, scope.term(argument))
            case Test():
                order = call("value_order", *map(scope.term, goal.args), "cause", shape=Shape.INT)
                return order_test(goal.name, order)
        assert isinstance(goal, Call)
        return relation(self._call(goal.callee, goal.args, scope), "is not", "None")

    def _statements(self, step: Step, scope: Scope) -> None:
        lines = scope.block
        match step:
            case Resolve(local=local, integer=True):
                term = scope.term(local)
                other = relation(f"type({term})", "is not", "int")
                lines.when(other, f"{term} = integer_value({term}, cause)")
                scope.values[local.name] = replace(term, shape=Shape.INT)
            case Resolve(local=local):
                term = scope.term(local)
                bound = relation(f"type({term})", "is", "Variable")
                lines.when(bound, f"{term} = bound_value({term}, cause)")
            case Compute():
                self._compute(step.goal, scope)
            case Split():
                self._take(step.parts, scope.term(step.local), 1, scope)
            case Invoke() if len(step.outputs) > 1:
                self._take(step.outputs, scope.values["#results"], 0, scope)
            case Attempt():
                self._attempt(step, scope.branch(lines))
            case Answer():
                lines.add(f"return {self._answer(step, scope)}")
            case Repeat():
                self._repeat(step, scope)
            case GiveUp():
                lines.add("raise Undecided")
            case Fail():
                lines.add("return None")

    def _compute(self, goal: Evaluate | Order, scope: Scope) -> None:
        if isinstance(goal, Evaluate):
            value = Arithmetic(scope, lambda _: None, goal.expression).value()
        else:
            value = call("value_order_atom", scope.term(goal.left), scope.term(goal.right), "cause")
        assert isinstance(goal.target, Local)
        if goal.target.name in self._read:
            scope.define(goal.target.name, value)
        else:
            scope.block.add(value.text)  # nothing uses it, but it may raise

    def _take(self, parts: Sequence[Local], whole: Expr, first: int, scope: Scope) -> None:
        for position, part in enumerate(parts, first):
            if part.name in self._read:
                scope.define(part.name, Expr(f"{whole}[{position}]", untyped=True))

    def _answer(self, answer: Answer, scope: Scope) -> str:
        values = [scope.term(value) for value in answer.values]
        for index, elements in self._elements.items():
            tail = None if is_nil(answer.values[index]) else values[index]
            values[index] = call("make_list", elements, tail)
        return values[0].text if len(values) == 1 else tuple_text(values)

    def _repeat(self, repeat: Repeat, scope: Scope) -> None:
        for index, prefix in enumerate(repeat.prefixes):
            for element in prefix:
                scope.block.add(f"{self._elements[index]}.append({scope.term(element)})")
        values = zip(self._parameters, map(scope.term, repeat.inputs), strict=True)
        changes = {name: value.text for name, value in values if value.text != name}
        if changes:
            scope.block.add(f"{', '.join(changes)} = {', '.join(changes.values())}")
        scope.block.add("continue")


def _equality(left: Tree, right: Tree, scope: Scope) -> Expr:
    """A local that is compared with a constant has been resolved."""
    term, other = scope.term(left), scope.term(right)
    if term.shape is other.shape is Shape.INT:
        return same(term, other)
    if isinstance(left, Local) and is_constant(right):
        if is_nil(right):
            return relation(term, "is", other)
        if isinstance(right, Struct):
            return relation(term, "==", other)
        if other.shape is Shape.INT:
            return all_of([relation(term, "==", other), relation(f"type({term})", "is", "int")])
    return call("same_value", term, other, "cause")


def _reads(step: Step) -> Iterator[str]:
    match step:
        case Resolve() | Split():
            yield step.local.name
        case Compute():
            yield from mentioned(step.goal)[1:]
        case Check():
            yield from mentioned(step.goal)
        case Invoke():
            yield from variables(*step.inputs)
        case Answer():
            yield from variables(*step.values)
        case Repeat():
            yield from variables(*step.inputs, *[item for items in step.prefixes for item in items])
