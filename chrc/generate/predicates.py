"""One function for each helper predicate, with its clauses one after another."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Iterator
from typing import Final, NamedTuple

from ..check.bodies import CLAUSE_BARRIER
from ..check.goals import Call, mentioned
from ..check.predicates import Origin, Predicate
from ..check.program import Shape
from ..plan.choices import Choices
from ..plan.clauses import ClausePlan, PredicatePlan, argument
from ..plan.functions import Functions, is_tried_first
from ..plan.steps import Function
from ..syntax.tree import Constant, is_nil
from .arithmetic import false_on_integers
from .bodies import RETURN_DONE, BodyWriter, Ending
from .code import (
    TRUE,
    Expr,
    Level,
    Lines,
    all_of,
    any_of,
    call,
    literal,
    negation,
    relation,
    tuple_text,
)
from .functions import FunctionWriter, try_function
from .names import Names
from .scope import Locals, Scope
from .site import Site, quotation

_LOOKAHEAD: Final = 8  # the most later clauses that are tested to see if a choice is needed


class Helper(NamedTuple):
    name: str
    place: str | None  # for error messages
    code: list[str]


def predicate_table(
    predicates: Iterable[Predicate], dynamic: Container[tuple[str, int]], names: Names
) -> dict[tuple[str, int], str]:
    """What `call/N` finds by name. The program's own predicates, static or dynamic, win."""
    table: dict[tuple[str, int], str] = {}
    for predicate in predicates:
        hidden = predicate.origin is Origin.LIBRARY and predicate.functor in dynamic
        if predicate.origin is not Origin.CLOSURE and not hidden:
            table.setdefault(predicate.functor, names.function(predicate, None))
    return table


class PredicateWriter:
    """A predicate that can leave a choice is entered again, at the clause `start`, to retry it.

    One that can run as a function starts at 0, which is to try that.
    """

    def __init__(self, plan: PredicatePlan, names: Names, choices: Choices) -> None:
        self._plan = plan
        self._predicate = plan.predicate
        self._site = Site(names.function(plan.predicate, None), names, choices, None)
        self._chooses = choices.made_by(plan.predicate)
        self._retried = any(clause.condition is None for clause in plan.clauses[:-1])
        self._locals = Locals(names, None)
        self._locals.shared_by_clauses = True
        positions = range(1, plan.predicate.arity + 1)
        self._arguments = {n: self._locals.of(argument(n).name) for n in positions}
        self._symbols: dict[int, tuple[str, str]] = {}
        self._resolved: set[str] = set()
        self._loops = False
        self._return = RETURN_DONE.statement if self._chooses else "return"

    def write(self, functions: Functions | None = None, ticks: bool = False) -> Helper:
        parameters = [f"{name}: Value" for name in self._arguments.values()]
        parameters = ["s: Store", *parameters, "cause: Cause | None"]
        function = functions.of(self._predicate) if functions else None
        first = function if function and is_tried_first(function) else None
        if first or self._retried:
            parameters.append(f"start: int = {0 if first else 1}")
        result = "Constraint" if self._chooses else "None"
        name, lines = self._site.function(", ".join(parameters), result)
        if self._plan.is_table:
            return Helper(name, None, [self._table(lines), str(lines)])
        if first:
            self._site.past_function = self._predicate
            try_function(first, self._arguments, self._return, self._site.names, lines)
        body = lines.sequel()
        if ticks:
            body.add("s.tick()")
        self._select(body)
        for number, clause in enumerate(self._plan.clauses, 1):
            self._clause(number, clause, body)
        if self._loops:
            lines.open("while True")
        lines.add(*body.lines)
        if function:
            self._write_function(function, ticks)
        return Helper(name, self._place(), self._site.code())

    def _write_function(self, function: Function, ticks: bool) -> None:
        name = self._site.names.value_function(self._predicate, None)
        modes = ", ".join(["-" if n in function.outputs else "+" for n in self._arguments])
        description = f"The clauses below in the mode ({modes}): the outputs, or None if they fail."
        self._site.preamble += FunctionWriter(function, name, self._site, ticks).write(description)

    def _place(self) -> str | None:
        clause = self._predicate.clauses[0]
        if self._predicate.origin is not Origin.PROGRAM or clause.written is None:
            return None
        file, line = clause.source.origin(clause.written.start)
        return f"{file}:{line}: in {self._predicate}"

    def _table(self, lines: Lines) -> str:
        table = f"{self._site.name.upper()}_FACTS"
        scope = Scope(self._locals, None)
        rows = [tuple_text(map(scope.term, clause.args)) for clause in self._predicate.clauses]
        lines.add(f"return {table}.solve(s, {tuple_text(self._arguments.values())}, cause)")
        return f"{table} = Facts({tuple_text(rows)})"

    def _select(self, lines: Lines) -> None:
        """Look at the arguments on which the choice of a clause depends."""
        clauses = self._plan.clauses
        if any(CLAUSE_BARRIER in mentioned(*clause.body) for clause in clauses):
            lines.add(f"{self._locals.of(CLAUSE_BARRIER)} = len(s.marks)")
        if len(clauses) == 1:
            return
        tested = clauses if self._retried else clauses[:-1]
        switched = {position for clause in tested for position in clause.symbols}
        compared = {c.aliases[name] for c in tested for name in mentioned(*c.filters)}
        for position in sorted(switched | compared):
            term = self._arguments[position]
            self._resolved.add(term)
            unbound = relation(f"type({term})", "is", "Variable")
            lines.when(unbound, f"{term} = deref({term}, cause)")
            if position in switched:
                fresh = self._locals.names.fresh
                symbol, is_open = self._symbols[position] = (
                    fresh(f"symbol{position}"),
                    fresh(f"unbound{position}"),
                )
                lines.add(f"{symbol} = {term}[0] if type({term}) is tuple else {term}")
                lines.add(f"{is_open} = {unbound}")

    def _may_match(self, clause: ClausePlan) -> Expr:
        tests = []
        for position, pattern in clause.symbols.items():
            symbol, is_open = self._symbols[position]
            value = pattern.value if isinstance(pattern, Constant) else pattern.name
            if value == value:  # NaN is the same term as itself, but not equal to it
                equal = relation(symbol, "is" if is_nil(pattern) else "==", literal(value))
                tests.append(any_of([equal, Expr(is_open)]))
        scope = Scope(self._locals, None)
        scope.values = {name: Expr(self._arguments[n]) for name, n in clause.aliases.items()}
        return all_of([*tests, *[negation(false_on_integers(g, scope)) for g in clause.filters]])

    def _no_clashes(self, plan: ClausePlan) -> Iterator[Expr]:
        """Tests that spare the clause a scope, which costs much more to open and roll back."""
        for sides in plan.agreements:
            forms, values = [], []
            for side in sides:
                if not isinstance(side, tuple):
                    values.append(Scope(self._locals, None).term(side).text)
                    continue
                term, inner = self._arguments[side[0]], side[1]
                if inner:
                    forms.append(
                        Expr(f"type({term}) is tuple and len({term}) > {inner}", level=Level.AND)
                    )
                values.append(f"{term}[{inner}]" if inner else term)
            yield negation(all_of([*dict.fromkeys(forms), call("clash", *values, "cause")]))

    def _clause(self, number: int, plan: ClausePlan, lines: Lines) -> None:
        clause, later = plan.clause, self._plan.clauses[number:]
        if clause.written is not None:
            lines.add(*quotation(clause.source, clause.written))
        if not later:
            self._run(plan, lines, last=True)
            return
        begun = relation("start", "<=", str(number)) if self._retried else TRUE
        entry = all_of([begun, self._may_match(plan), *self._no_clashes(plan)])
        with lines.block_if(entry):
            if plan.condition is None:
                matches = dict.fromkeys(map(self._may_match, later[: _LOOKAHEAD + 1]))
                needed = TRUE if len(later) > _LOOKAHEAD or TRUE in matches else any_of(matches)
                frame = [self._site.name, *self._arguments.values(), "cause", number + 1]
                with lines.block_if(needed):
                    lines.add(f"s.choice(resume, {tuple_text(frame)}, cause)")
            self._run(plan, lines, last=False)

    def _run(self, plan: ClausePlan, lines: Lines, last: bool) -> None:
        goals = (plan.condition or ()) + plan.body
        given = {argument(n).name: Expr(name, untyped=True) for n, name in self._arguments.items()}
        given[CLAUSE_BARRIER] = Expr(self._locals.of(CLAUSE_BARRIER), Shape.INT)
        self._locals.uses = Counter([*given, *plan.aliases, *mentioned(*goals)])
        scope = Scope(self._locals, lines)
        scope.values = dict(given)
        for name, position in plan.aliases.items():
            scope.define(name, given[argument(position).name])

        writer = BodyWriter(self._site, None)
        writer.statements.resolved = self._resolved
        ending = Ending(self._return, self._jump)
        shared = set(mentioned(*plan.body))
        held = TRUE
        if plan.condition is not None and last:
            writer.commit(plan.condition, scope, shared)
        elif plan.condition is not None:
            held = writer.condition(plan.condition, scope, shared)
        with lines.block_if(held):
            writer.sequence(plan.body, scope, ending)

    def _jump(self, goal: Call, scope: Scope) -> bool:
        if goal.callee is not self._predicate:
            return False
        values = dict(zip(self._arguments.values(), map(scope.term, goal.args), strict=True))
        changes = {name: value.text for name, value in values.items() if value.text != name}
        if self._retried:
            changes["start"] = "1"
        if changes:
            scope.block.add(f"{', '.join(changes)} = {', '.join(changes.values())}")
        scope.block.add("continue")
        self._loops = True
        return True
