"""One function for each occurrence: loops over the partners, and inside them the firing."""

from __future__ import annotations

from typing import Final

from ..check.goals import Fail, mentioned
from ..check.program import Shape
from ..plan.plans import Join, Occurrence, Path, ProgramPlan
from ..syntax.tree import Named, Struct, Tree, variables
from .arithmetic import Arithmetic, false_on_integers
from .bodies import RETURN_DONE, BodyWriter
from .code import (
    TRUE,
    Expr,
    Lines,
    all_of,
    annotation,
    any_of,
    call,
    negation,
    relation,
    tuple_text,
)
from .guards import write_guard
from .justification import Justification
from .matching import Matcher
from .scope import Locals, Scope
from .site import Site, quotation

_LOOPS: Final = 8  # in one function, for Python allows 20 nested blocks and the body needs some
_RESULT: Final = "Constraint | None"


class OccurrenceWriter:
    """The function returns None if the active constraint is to go on to its next occurrence.

    Otherwise it returns DONE, or the constraint that the body calls last.
    """

    def __init__(self, occurrence: Occurrence, site: Site, whole: ProgramPlan) -> None:
        self._site = site
        self._rule = rule = occurrence.rule
        self._joins = occurrence.joins
        self._active = occurrence.active
        self._names = names = site.names
        self._why = Justification()
        self._locals = Locals(names, site.home)
        self._locals.uses.update(variables(*[head.term for head in rule.heads]))
        self._locals.uses.update(mentioned(*rule.guard, *rule.body))
        self._constraints = {self._active: "active"}
        self._whole = whole
        self._occurrence = occurrence
        self._arguments: dict[int, Expr | None] = {}  # parameters that have yet to be matched

    def write(self) -> None:
        kind = self._names.cls[self._active.declaration]
        scope = Scope(self._locals, None)
        parameters = ["s: Store", f"active: {kind}"]
        if self._occurrence.on_arguments:
            self._site.counts_depth = True
            parameters[1:] = [*self._take_arguments(scope), f"active: {kind} | None", "depth: int"]
        _, lines = self._site.function(", ".join(parameters), _RESULT)
        lines.add(*quotation(self._whole.program.source, self._rule.clause))
        self._match(0, scope.branch(lines), lines, "return None")
        self._finish(1, lines)

    def _finish(self, level: int, lines: Lines) -> None:
        """End a function that looks for the partners from `level` on."""
        straight = len(self._joins) <= level + _LOOPS and all(
            map(self._is_unique, self._joins[level:])
        )
        if not (straight and self._active.removed):
            lines.add("return None")

    def _is_unique(self, join: Join) -> bool:
        return (join.head.declaration, join.index) in self._whole.unique_indexes

    def _take_arguments(self, scope: Scope) -> list[str]:
        """An argument that is a new variable of the rule becomes that variable."""
        parameters = []
        for position, (pattern, shape) in enumerate(self._active.patterns, 1):
            untyped = shape < Shape.NUMBER
            if isinstance(pattern, Named) and scope.is_fresh(pattern) and not pattern.anonymous:
                name = self._locals.of(pattern.name)
                scope.values[pattern.name] = Expr(name, shape, untyped=untyped)
                self._arguments[position] = None
            else:
                name = self._locals.names.fresh(f"arg{position}")
                self._arguments[position] = Expr(name, shape, untyped=untyped)
            parameters.append(f"{name}: {annotation(shape)}")
        return parameters

    def _match(self, level: int, scope: Scope, lines: Lines, rejection: str) -> None:
        join = self._joins[level]
        matcher = Matcher(scope, lines, self._why, rejection)
        matcher.reject_if(self._unusable(level))
        constraint = self._constraints[join.head]
        arguments = list(enumerate(join.head.patterns, 1))
        # Structure first: it rejects the most, and the rest need not be fetched.
        arguments.sort(key=lambda argument: scope.is_fresh(argument[1][0]))
        for position, (pattern, shape) in arguments:
            field = Expr(f"{constraint}.arg{position}", shape, untyped=shape < Shape.NUMBER)
            value = field if level else self._arguments.get(position, field)
            if value is not None:
                named = level == 0 and position in dict(self._occurrence.switch)
                matcher.match(pattern, value, Path(position), join.index, named)
        for goal in join.filters:
            matcher.reject_if(false_on_integers(goal, scope))
        later = [goal for inner in self._joins[level + 1 :] for goal in inner.guard]
        needed = set(mentioned(*later, *self._rule.body))
        write_guard(join.guard, matcher, needed, self._site, self._whole.functions)

        if level == len(self._joins) - 1:
            self._fire(matcher)
        elif level and level % _LOOPS == 0:
            self._continue_elsewhere(level + 1, scope, lines)
        else:
            self._find(level + 1, scope, lines, rejection)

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
        if level and self._is_unique(self._joins[level]):
            tests.insert(0, relation(partner, "is", "None"))
        elif level and not self._active.removed:
            tests.append(negation(Expr(f"{partner}.stored")))
        return any_of(tests)

    def _find(self, level: int, scope: Scope, lines: Lines, rejection: str) -> None:
        join = self._joins[level]
        stem = "partner" if len(self._joins) == 2 else f"partner{level}"
        partner = self._constraints[join.head] = self._locals.names.fresh(stem)
        candidates = f"s.{self._names.index(join.head.declaration, join.index)}"
        if keys := [_key(tree, scope) for _, tree in join.keys]:
            key = keys[0] if len(keys) == 1 else tuple_text(keys)
            candidates += f".get({key})" if self._is_unique(join) else f".get({key}, ())"
        if self._is_unique(join):
            lines.add(f"{partner} = {candidates}")
            self._match(level, scope, lines, rejection)
            return
        if not self._active.removed:  # the loop goes on after a body has changed the bucket
            candidates = f"[*{candidates}]"
        with lines.block(f"for {partner} in {candidates}"):
            self._match(level, scope, lines, "continue")
            if not self._active.removed:
                outer = [self._constraints[inner.head] for inner in self._joins[1:level]]
                lines.when(negation(all_of([Expr(f"{each}.stored") for each in outer])), "break")

    def _continue_elsewhere(self, level: int, scope: Scope, lines: Lines) -> None:
        live = ["active", *self._locals.names.given]
        parameters = ", ".join(["s: Store", *[f"{name}: Value" for name in live]])
        function, inner = self._site.function(parameters, _RESULT)
        lines.when(Expr(f"outcome := {call(function, 's', *live)}"), "return outcome")
        self._find(level, scope.branch(inner), inner, "return None")
        self._finish(level, inner)

    def _fire(self, matcher: Matcher) -> None:
        lines, rule = matcher.lines, self._rule
        record = f"rules.{self._names.rule[rule]}"
        heads = [self._constraints[head] for head in rule.heads]
        if self._active.passive:
            # Those that came while it was away would have found it, and fired this rule.
            seekers = [self._constraints[head] for head in rule.heads if not head.passive]
            matcher.reject_if(all_of([Expr(f"{each}.id < active.id") for each in seekers]))
        if rule.propagates:
            self._require_new(record, heads, matcher)

        body = self._body(matcher.scope)
        firing = self._why.fire(
            record, heads, "outdo" if self._occurrence.between_rivals else "fire"
        )
        if rule.body:
            lines.add("cause = None")
        with lines.block_if(Expr("active is not None") if self._occurrence.on_arguments else TRUE):
            lines.when(Expr("s.labelled"), f"cause = {firing}" if rule.body else firing.text)
            if self._active.removed:
                lines.when(Expr("active.stored"), "active.remove(s)")
        update = self._occurrence.update
        for head in rule.heads[rule.kept :]:
            if head is not self._active and not (update and update.head is head):
                lines.add(f"{self._constraints[head]}.remove(s)")
        if self._active.removed:
            lines.add(*body.lines)
        elif rule.body:
            lines.when(Expr("not active.stored"), "active.insert(s)")
            if self._occurrence.pins:
                lines.add("s.pinned = s.now")
            lines.add(*body.lines)
            if not isinstance(rule.body[-1], Fail):
                lines.when(Expr("not active.stored"), "return DONE")

    def _require_new(self, record: str, heads: list[str], matcher: Matcher) -> None:
        """Reject heads on which the rule has fired already."""
        if not self._occurrence.newest_fires:
            matcher.require(_first_time(record, heads))
            return
        forgets = any_of([Expr("s.first_label < 0"), call("is_on_record", "s", "active")])
        since = "s.first_label"
        if provisos := self._occurrence.if_constant:
            test = all_of([Expr(f"{self._constraints[head]}.constant") for head in provisos])
            constant = matcher.scope.temporary("constant", test)
            forgets, since = all_of([constant, forgets]), f"{since} if {constant} else 0"
        remembers = negation(_first_time(record, heads, since))
        if partners := [self._constraints[join.head] for join in self._joins[1:]]:
            with matcher.lines.block(f"if {forgets}"):
                matcher.reject_if(any_of([Expr(f"{each}.id > active.id") for each in partners]))
            with matcher.lines.block(f"elif {remembers}"):
                matcher.reject()
        else:
            matcher.reject_if(all_of([negation(forgets), remembers]))

    def _body(self, at_firing: Scope) -> Lines:
        goals, scope = self._rule.body, at_firing.branch(at_firing.block.sequel())
        writer = BodyWriter(self._site, self._why)
        writer.statements.at_firing = at_firing
        if update := self._occurrence.update:
            writer.statements.updates[update.goal] = self._constraints[update.head]
        if self._active.removed:
            writer.sequence(goals, scope, RETURN_DONE)
        elif self._site.choices.left_by(*goals):
            part = writer.part(scope, set(mentioned(*goals)))
            scope.block.add(f"s.run_body(active, {part.reference})")
            writer.sequence(goals, part.scope, RETURN_DONE)
        else:
            writer.sequence(goals, scope, None)
        return scope.block


def _first_time(rule: str, heads: list[str], since: str | None = None) -> Expr:
    if len(heads) == 2:
        return call("first_time_for_pair", "s", rule, *heads, since)
    return call("first_time", "s", rule, tuple_text(heads), since)


def _key(tree: Tree, scope: Scope) -> Expr:
    if isinstance(tree, Struct) and tree.args:  # an integer, from an equality in the guard
        return Arithmetic(scope, lambda _: None, tree).value()
    value = scope.term(tree)
    return value if value.shape is Shape.INT or isinstance(tree, Struct) else call("key", value)
