"""Reads the terms of a guard or a body as goals."""

from __future__ import annotations

from itertools import count
from typing import Final

from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.handler import suggestion
from chrc_runtime.library.control import CLOSURE
from chrc_runtime.writer import functor_text

from ..syntax.tree import Constant, Named, Struct, Tree, operands, subtrees
from .equality import means_equal_value
from .goals import (
    COMPARISONS,
    TERM_TESTS,
    TYPE_TESTS,
    Add,
    Barrier,
    Call,
    CallTerm,
    Compare,
    Cut,
    Evaluate,
    Fail,
    Goal,
    Goals,
    Host,
    If,
    Not,
    Or,
    Order,
    Test,
    Unify,
    Unknown,
    subgoals,
    terms,
)
from .linker import ClauseText, Linker, library_arities
from .nesting import check_nesting
from .predicates import Clause, Closure, Origin, Predicate
from .report import Report

_TESTS: Final = (*[(name, 1) for name in TYPE_TESTS], *[(name, 2) for name in TERM_TESTS])
CONTROL: Final = (
    *[(name, 0) for name in ("true", "fail", "false", "!")],
    *[(name, 1) for name in ("\\+", "once", "call")],
    *[(name, 2) for name in (",", ";", "->", "*->", "=", "\\=", "is", *COMPARISONS)],
    *_TESTS,
    ("compare", 3),
)
"""What no program may define. It may define any other built-in, and then its own is used."""

_GOAL_ARGUMENTS: Final = {
    ("findall", 3): (1,),
    ("findall", 4): (1,),
    ("aggregate_all", 3): (1,),
    ("catch", 3): (0, 2),
}
_FOREIGN_GOALS: Final = {
    (":=", 2): "; write `is` for arithmetic, or `=` for a term",
    ("halt", 0): "; leave it out, for a goal ends by itself",
    ("?-", 1): "; leave out the `?-`",
    ("pass", 0): "; write `true` to do nothing",
}
CLAUSE_BARRIER: Final = "#barrier"


class GoalReader:
    """If it is `strict` an unknown call is an error; else a warning, and an error when reached."""

    def __init__(self, linker: Linker, report: Report, strict: bool, library: bool = False) -> None:
        self._linker = linker
        self._report = report
        self._strict = strict
        self._library = library
        self._numbers = count(1)
        self._in_guard = False
        self._barrier = CLAUSE_BARRIER

    def guard(self, tree: Tree) -> Goals:
        self._in_guard = True
        try:
            return self.body(tree)
        finally:
            self._in_guard = False

    def body(self, tree: Tree) -> Goals:
        """Goals to which their cuts are local."""
        outer, self._barrier = self._barrier, f"{CLAUSE_BARRIER}{next(self._numbers)}"
        barrier = Named(tree.start, tree.end, self._barrier)
        try:
            goals = self._read(tree)
        finally:
            self._barrier = outer
        cuts = (goal for goal in subgoals(*goals) if isinstance(goal, Cut))
        return (
            (Barrier(barrier), *goals)
            if any(c.barrier.name == barrier.name for c in cuts)
            else goals
        )

    def clause(self, text: ClauseText) -> Clause:
        body: Goals = ()
        if text.body is not None:
            check_nesting(text.body, self._report)
            body = self._read(text.body)
        if not self._library:
            self._linker.note_data(text.head.args)
        return Clause(text.head.args, body, self._report.source, text.written)

    def _read(self, tree: Tree) -> Goals:
        return tuple([goal for part in operands(tree, ",") for goal in self._goals(part)])

    def _goals(self, tree: Tree) -> Goals:
        if isinstance(tree, Named):
            return self._call_term(tree, ())
        if isinstance(tree, Constant):
            raise self._report.error(tree, f"`{self._report.text(tree)}` is not a goal")
        goals = self._control(tree) if tree.functor in CONTROL else self._call(tree)
        self._linker.note_data([term for goal in goals for term in terms(goal)])
        return goals

    def _control(self, tree: Struct) -> Goals:
        match tree.name, tree.args:
            case "true", ():
                return ()
            case "fail" | "false", ():
                return (Fail(),)
            case "!", ():
                return (Cut(Named(tree.start, tree.end, self._barrier)),)
            case ";", (Struct(name="->", args=(condition, then)), otherwise):
                return (If(self.body(condition), self._read(then), self._read(otherwise)),)
            case ";", (Struct(name="*->", args=(condition, then)), otherwise):
                return self._soft_cut(condition, then, otherwise)
            case "->", (condition, then):
                return (If(self.body(condition), self._read(then), (Fail(),)),)
            case "*->", (condition, then):
                return self.body(condition) + self._read(then)
            case ";", (first, second):
                return (Or(self._read(first), self._read(second)),)
            case "\\+", (negated,):
                return (Not(self.body(negated)),)
            case "once", (goal,):
                return (If(self.body(goal), (), (Fail(),)),)
            case "call", (goal,):
                return self._call_term(goal, ())
            case "=", (left, right):
                return (Unify(left, right),)
            case "\\=", (left, right):
                return (Not((Unify(left, right),)),)
            case "compare", (target, left, right):
                return (Order(target, left, right),)
            case "==", (left, right) if self._in_guard and means_equal_value(left, right):
                self._report.warn(tree, "these can never be identical, so `==` is read as `=:=`")
                return (Compare("=:=", left, right),)
            case "\\==", (left, right) if self._in_guard and means_equal_value(left, right):
                self._report.warn(
                    tree, "these can never be identical; to compare numbers write `=\\=`"
                )
                return (Test(tree.name, tree.args),)
            case _ if tree.functor in _TESTS:
                return (Test(tree.name, tree.args),)
        return self._arithmetic(tree)

    def _soft_cut(self, condition: Tree, then: Tree, otherwise: Tree) -> Goals:
        flag = self._variable(condition, "flag")
        made, raised, is_down = (
            self._call(Struct(flag.start, flag.end, name, (flag,)))
            for name in ("$new_flag", "$raise_flag", "$flag_is_down")
        )
        first = self.body(condition) + raised + self._read(then)
        return (*made, Or(first, is_down + self._read(otherwise)))

    def _arithmetic(self, tree: Struct) -> Goals:
        left, right = tree.args
        calls: list[Goal] = []
        if tree.name != "is":
            comparison = Compare(tree.name, self._hoist(left, calls), self._hoist(right, calls))
            return (*calls, comparison)
        value = self._hoist(right, calls)
        return (*calls, Unify(left, value) if self._is_hosted(right) else Evaluate(left, value))

    def _is_hosted(self, tree: Tree) -> bool:
        hosted = () if self._library else self._linker.definitions.hosted
        return isinstance(tree, Struct) and tree.functor in hosted

    def _hoist(self, tree: Tree, calls: list[Goal]) -> Tree:
        """An expression with a variable for each call of the host, which goes into `calls`."""
        if not isinstance(tree, Struct) or not self._linker.definitions.hosted:
            return tree
        if self._is_hosted(tree):
            arguments = tuple([self._host_argument(argument, calls) for argument in tree.args])
            calls.append(Host(tree.name, arguments, result := self._variable(tree, tree.name)))
            return result
        if tree.functor not in FUNCTIONS:
            return tree
        return Struct(
            tree.start, tree.end, tree.name, tuple([self._hoist(a, calls) for a in tree.args])
        )

    def _host_argument(self, tree: Tree, calls: list[Goal]) -> Tree:
        """What is written as arithmetic is evaluated. Anything else is passed as it is."""
        hoisted = self._hoist(tree, calls)
        if isinstance(hoisted, Struct) and hoisted.args and hoisted.functor in FUNCTIONS:
            calls.append(Evaluate(value := self._variable(tree, "value"), hoisted))
            return value
        return hoisted

    def _variable(self, place: Tree, stem: str) -> Named:
        return Named(place.start, place.end, f"#{stem}{next(self._numbers)}")

    def _call_term(self, goal: Tree, extra: tuple[Tree, ...]) -> Goals:
        if isinstance(goal, Struct) and goal.functor != (":", 2):
            return self.body(Struct(goal.start, goal.end, goal.name, goal.args + extra))
        self._linker.note_call_of_term()
        return (CallTerm((goal, *extra)),)

    def _call(self, tree: Struct) -> Goals:
        own = self._linker.definitions
        if not self._library:
            if own.private:
                file, _ = self._report.source.origin(tree.start)
                if (file, tree.functor) in own.private:
                    return (Call(own.predicates[own.private[file, tree.functor]], tree.args),)
            if tree.functor in own.constraints:
                return self._constraint(tree)
            if tree.functor in own.predicates:
                return (Call(own.predicates[tree.functor], tree.args),)
            if tree.functor in own.hosted:
                return (Host(tree.name, tree.args, None),)
            if tree.functor in own.dynamic:
                tree = Struct(tree.start, tree.end, "$call_dynamic", (tree,))
        match tree.name, tree.args:
            case ":", (Struct(name=module), Struct(name=name, args=args)) if (
                functor := (f"{module}:{name}", len(args))
            ) in own.predicates:
                return (Call(own.predicates[functor], args),)
            case ":", (_, goal):
                return self._read(goal)
            case "^", (_, goal):
                return self.body(goal)
            case "call", (goal, *extra):
                return self._call_term(goal, tuple(extra))
            case "not", (negated,):
                return (Not(self.body(negated)),)
            case "ignore", (goal,):
                return (If(self.body(goal), (), ()),)
            case "forall", (condition, action):
                return (Not((*self.body(condition), Not(self.body(action)))),)
            case "|", (first, second):
                return self._control(Struct(tree.start, tree.end, ";", (first, second)))
        callee = self._linker.from_library(tree.functor)
        if callee is None:
            return self._unknown(tree, self._unknown_message(tree))
        arguments = list(tree.args)
        for position in _GOAL_ARGUMENTS.get(tree.functor, ()):
            arguments[position] = self._closure(arguments[position], tree.name == "catch")
        return (Call(callee, tuple(arguments)),)

    def _constraint(self, tree: Struct) -> Goals:
        if self._in_guard:
            return self._unknown(
                tree,
                f"the CHR constraint {functor_text(*tree.functor)} cannot be called in a guard;"
                " to test for it, make it a head",
            )
        return (Add(self._linker.definitions.constraints[tree.functor], tree.args),)

    def _closure(self, goal: Tree, catching: bool) -> Tree:
        if not isinstance(goal, Struct):
            self._linker.note_call_of_term()
            return goal
        named = {part.name: part for part in subtrees(goal) if isinstance(part, Named)}
        variables = tuple([each for each in named.values() if not each.anonymous])
        reader = GoalReader(
            self._linker, self._report, self._strict and not catching, self._library
        )
        reader._in_guard = self._in_guard
        predicate = Predicate("goal", len(variables), Origin.CLOSURE)
        predicate.clauses.append(Clause(variables, reader._read(goal), self._report.source, goal))
        self._linker.linked.append(predicate)
        return Closure(goal.start, goal.end, CLOSURE, variables, predicate=predicate)

    def _unknown(self, tree: Struct, message: str) -> Goals:
        if self._strict:
            raise self._report.undefined(tree, message)
        self._report.warn(tree, message)
        return (Unknown(tree.functor),)

    def _unknown_message(self, tree: Struct) -> str:
        own = self._linker.definitions
        hint = suggestion(*tree.functor, [*own.constraints, *own.predicates])
        hint = hint or suggestion(
            *tree.functor, [*CONTROL, *self._linker.known(), *library_arities(tree.name)]
        )
        hint = _FOREIGN_GOALS.get(tree.functor, hint)
        called = functor_text(*tree.functor)
        return f"{called} is not a declared constraint, a predicate or a supported built-in{hint}"


def read_reached(linker: Linker, always_callable: bool = False) -> None:
    """Read the clauses of each predicate that has been reached, and of those that they reach."""
    while True:
        while linker.unread:
            predicate, texts, report = linker.unread.pop()
            for text in texts:
                with report.recovering():
                    reader = GoalReader(linker, report, False, predicate.origin is Origin.LIBRARY)
                    predicate.clauses.append(reader.clause(text))
        linker.link_callable_data(always_callable)
        if not linker.unread:
            return
