"""Why a rule does not fire: how far the stored constraints get through its heads and guard."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Final

from chrc_runtime import ChrError, Term
from chrc_runtime.solver import BaseSolver

from ..check.equality import means_equal_value
from ..check.program import Program, Rule
from ..syntax.tree import Struct, Tree, is_struct, operands, subtrees, variables
from .matching import match

_EXAMPLES: Final = 3
_MOST_TRIES: Final = 20_000  # the join is naive, and the user is waiting

Values = dict[str, Any]


class Inquiry:
    """Heads are tried as written. Only the attempts that get furthest are reported."""

    def __init__(self, program: Program, solver: BaseSolver, rule: Rule) -> None:
        self._text = program.source.text
        self._solver = solver
        self._rule = rule
        self._guard = _guard_of(rule)
        self._stored: dict[tuple[str, int], list[Term]] = {}
        for term in solver.constraints():
            self._stored.setdefault((term.name, len(term.args)), []).append(term)
        self._tries = 0

    def findings(self) -> list[str]:
        furthest, count = 0, 0
        examples: list[str] = []
        for progress, finding in self._attempts([], {}):
            if progress > furthest:
                furthest, count, examples = progress, 0, []
            if progress == furthest:
                count += 1
                examples += [finding] if count <= _EXAMPLES else []
        if count > _EXAMPLES:
            examples.append(f"and {count - _EXAMPLES} more that get as far")
        if self._tries > _MOST_TRIES:
            examples.append(f"only the first {_MOST_TRIES} candidates were tried")
        return examples

    def _attempts(self, chosen: list[Term], values: Values) -> Iterator[tuple[int, str]]:
        """How many heads and tests each attempt passes, and what stops it."""
        if len(chosen) == len(self._rule.heads):
            yield self._test(chosen, values)
            return
        head = self._rule.heads[len(chosen)].term
        matched = False
        for term in self._stored.get(head.functor, ()):
            self._tries += 1
            if self._tries > _MOST_TRIES:
                return
            extended = match(head, term, values)
            if extended is not None and not any(term is other for other in chosen):
                matched = True
                yield from self._attempts([*chosen, term], extended)
        if not matched:
            wanted = f"head {len(chosen) + 1}, {self._quote(head, values)}"
            finding = f"{self._listed(chosen)}: no partner for" if chosen else "nothing matches"
            yield len(chosen), f"{finding} {wanted}"

    def _test(self, chosen: list[Term], values: Values) -> tuple[int, str]:
        """Each test is asked after those before it, which may give it values."""
        asked: list[str] = []
        for test in self._guard:
            asked.append(f"({self._as_goal(test)})")
            try:
                holds = self._solver._entails(", ".join(asked), values)
                verdict = "fails" if holds is False else "waits for a variable to be bound"
            except ChrError as error:
                holds, verdict = False, f"raises: {error}"
            if not holds:
                finding = f"the guard {self._quote(test, values)} {verdict}"
                return len(chosen) + len(asked) - 1, f"{self._listed(chosen)}: {finding}"
        return len(chosen) + len(asked), f"{self._listed(chosen)}: {self._last_reason()}"

    def _last_reason(self) -> str:
        if self._rule.passive:
            spent = "it has fired already, or " if self._rule.propagates else ""
            return f"heads and guard hold, but {spent}the last head to come was passive"
        if self._rule.propagates:
            return "it has fired on these already, and a propagation rule fires once"
        return "heads and guard hold now, but no binding has woken a head since they came to"

    def _as_goal(self, test: Tree) -> str:
        """The text of a test, with `=:=` where a guard reads `==` so."""
        pieces, position = [], test.start
        for part in subtrees(test):
            if is_struct(part, "==", 2) and means_equal_value(*part.args):
                left, right = map(self._source, part.args)
                pieces += [self._text[position : part.start], f"(({left}) =:= ({right}))"]
                position = part.end
        return "".join([*pieces, self._text[position : test.end]])

    def _quote(self, tree: Tree, values: Values) -> str:
        names = [name for name in dict.fromkeys(variables(tree)) if name in values]
        known = ", ".join(f"{name} = {self._solver._worded(values[name])}" for name in names)
        text = " ".join(self._source(tree).split())
        return f"`{text}` with {known}" if known else f"`{text}`"

    def _source(self, tree: Tree) -> str:
        return self._text[tree.start : tree.end]

    def _listed(self, terms: list[Term]) -> str:
        return ", ".join(map(self._solver._worded, terms))


def _guard_of(rule: Rule) -> list[Tree]:
    """The tests as they were written, which the checked rule does not keep."""
    tree = rule.clause
    if is_struct(tree, "@", 2):
        tree = tree.args[1]
    if is_struct(tree, "pragma", 2):
        tree = tree.args[0]
    assert isinstance(tree, Struct)
    body = tree.args[1]
    return operands(body.args[0], ",") if is_struct(body, "|", 2) else []
