"""One function for each occurrence: loops over the partners, and inside them the firing."""

from __future__ import annotations

from typing import Final

from ..check.goals import mentioned
from ..check.program import Program, Rule, Shape
from ..diagnostics import printable
from ..plan.plans import Join, Occurrence, Path
from ..syntax.tree import Struct, Tree, variables
from .arithmetic import Arithmetic, false_on_integers
from .bodies import BodyWriter
from .code import Expr, Lines, all_of, any_of, call, negation, relation, tuple_text
from .guards import write_guard
from .justification import Justification
from .matching import Matcher
from .names import Names
from .scope import Locals, Scope

_LOOPS: Final = 8  # in one function, for Python allows 20 nested blocks and the body needs some
_COMMENT_LINES: Final = 12
_COMMENT_WIDTH: Final = 160
_RESULT: Final = "Constraint | None"


class OccurrenceWriter:
    """The function returns None if the active constraint is to go on to its next occurrence.

    Otherwise it returns DONE, or the constraint that the body calls last.
    """

    def __init__(self, name: str, occurrence: Occurrence, program: Program, names: Names) -> None:
        self.functions: dict[str, Lines] = {}
        self._name = name
        self._rule = rule = occurrence.rule
        self._joins = occurrence.joins
        self._active = occurrence.active
        self._names = names
        self._why = Justification()
        in_heads = variables(*[head.term for head in rule.heads])
        self._locals = Locals(names, in_heads + mentioned(*rule.guard, *rule.body))
        self._constraints = {self._active: "active"}

        lines = self._function(f"s: Store, active: {names.cls[self._active.declaration]}")
        lines.add(*_comment(rule, program))
        self._match(0, Scope(self._locals, lines), lines, "return None")
        if len(self._joins) > 1 or not self._active.removed:
            lines.add("return None")

    def _function(self, parameters: str) -> Lines:
        name = f"{self._name}_part_{len(self.functions) + 1}" if self.functions else self._name
        lines = self.functions[name] = Lines()
        lines.open(f"def {name}({parameters}) -> {_RESULT}")
        return lines

    def _match(self, level: int, scope: Scope, lines: Lines, rejection: str) -> None:
        join = self._joins[level]
        matcher = Matcher(scope, lines, self._why, rejection)
        matcher.reject_if(self._unusable(level))
        constraint = self._constraints[join.head]
        arguments = list(enumerate(join.head.patterns, 1))
        # Structure first: it rejects the most, and the rest need not be fetched.
        arguments.sort(key=lambda argument: scope.is_fresh(argument[1][0]))
        for position, (pattern, shape) in arguments:
            value = Expr(f"{constraint}.arg{position}", shape, untyped=shape < Shape.NUMBER)
            matcher.match(pattern, value, Path(position), join.index)
        for goal in join.filters:
            matcher.reject_if(false_on_integers(goal, scope))
        later = [goal for inner in self._joins[level + 1 :] for goal in inner.guard]
        write_guard(join.guard, matcher, set(mentioned(*later, *self._rule.body)))

        if level == len(self._joins) - 1:
            self._fire(matcher)
        elif level and level % _LOOPS == 0:
            self._continue_elsewhere(level + 1, scope, lines)
        else:
            self._loop(level + 1, scope, lines)

    def _unusable(self, level: int) -> Expr:
        head = self._joins[level].head
        partner = self._constraints[head]
        rivals = [
            self._constraints[join.head]
            for join in self._joins[:level]
            if join.head.declaration is head.declaration
        ]
        tests = [relation(partner, "is", rival) for rival in rivals]
        if len(rivals) > 2:
            tests = [relation(partner, "in", tuple_text(rivals))]
        if level and not self._active.removed:
            tests.append(negation(Expr(f"{partner}.stored")))
        return any_of(tests)

    def _loop(self, level: int, scope: Scope, lines: Lines) -> None:
        join = self._joins[level]
        stem = "partner" if len(self._joins) == 2 else f"partner{level}"
        partner = self._constraints[join.head] = self._locals.names.fresh(stem)
        candidates = self._candidates(join, scope)
        if not self._active.removed:  # the loop goes on after a body has changed the bucket
            candidates = f"[*{candidates}]"
        with lines.block(f"for {partner} in {candidates}"):
            self._match(level, scope, lines, "continue")
            if not self._active.removed:
                outer = [self._constraints[inner.head] for inner in self._joins[1:level]]
                lines.when(negation(all_of([Expr(f"{each}.stored") for each in outer])), "break")

    def _candidates(self, join: Join, scope: Scope) -> str:
        index = f"s.{self._names.index(join.head.declaration, join.index)}"
        if not join.keys:
            return index
        keys = [_key(tree, scope) for _, tree in join.keys]
        return f"{index}.get({keys[0] if len(keys) == 1 else tuple_text(keys)}, ())"

    def _continue_elsewhere(self, level: int, scope: Scope, lines: Lines) -> None:
        live = ["active", *self._locals.names.given]
        inner = self._function(", ".join(["s: Store", *[f"{name}: Value" for name in live]]))
        lines.when(
            Expr(f"outcome := {call(list(self.functions)[-1], 's', *live)}"), "return outcome"
        )
        self._loop(level, scope.branch(inner), inner)
        inner.add("return None")

    def _fire(self, matcher: Matcher) -> None:
        lines, rule = matcher.lines, self._rule
        record = f"rules.{self._names.rule[rule]}"
        heads = tuple_text(self._constraints[head] for head in rule.heads)
        if self._active.passive:
            # Those that came while it was away would have found it, and fired this rule.
            seekers = [self._constraints[head] for head in rule.heads if not head.passive]
            matcher.reject_if(all_of([Expr(f"{each}.id < active.id") for each in seekers]))
        if rule.propagates:
            matcher.require(call("first_time", "s", record, heads))

        writer = BodyWriter(self._names, self._active.declaration, self._why)
        body = writer.write(rule.body, matcher.scope, self._active.removed)
        firing = self._why.fire(record, heads)
        if rule.body:
            lines.add("cause = None")
            lines.when(Expr("s.labelled"), f"cause = {firing}")
        else:
            lines.when(Expr("s.labelled"), firing.text)
        for head in rule.heads[rule.kept :]:
            if head is not self._active:
                lines.add(f"{self._constraints[head]}.remove(s)")
        if self._active.removed:
            lines.when(Expr("active.stored"), "active.remove(s)")
            lines.add(*body.lines)
        elif rule.body:
            lines.when(Expr("not active.stored"), "active.insert(s)")
            lines.add(*body.lines)
            lines.when(Expr("not active.stored"), "return DONE")


def _key(tree: Tree, scope: Scope) -> Expr:
    if isinstance(tree, Struct) and tree.args:  # an integer, from an equality in the guard
        return Arithmetic(scope, lambda _: None, tree).value()
    value = scope.term(tree)
    return value if value.shape is Shape.INT or isinstance(tree, Struct) else call("key", value)


def _comment(rule: Rule, program: Program) -> list[str]:
    """The rule as written. Each line starts with its number, so none reads as a pragma."""
    source = program.source
    first, _ = source.position(rule.clause.start)
    texts = (source.text[rule.clause.start : rule.clause.end] + ".").split("\n")
    if len(texts) > _COMMENT_LINES:
        texts[_COMMENT_LINES - 1 :] = ["..."]
    file = printable(program.file).replace(":", "_")
    comment = []
    for number, text in enumerate(texts, first):
        place = f"{file}:{number}" if number == first else str(number).rjust(len(f"{file}:{first}"))
        shown = printable(text[:_COMMENT_WIDTH]) + ("..." if len(text) > _COMMENT_WIDTH else "")
        comment.append(f"# {place}  {shown}".rstrip())
    return comment
