"""Check the types of a program as it is edited: python examples/type_checker.py

The language is a small part of Python's expressions, without polymorphism. Each expression is one
goal, labelled with its place in the source. So an edit deletes the labels of one definition, and
the explanation of a contradiction is a set of places to underline.
"""

import ast
from dataclasses import dataclass
from pathlib import Path

import chrc
from chrc import Term, Var

rules = chrc.load(Path(__file__).with_name("type_rules.chr"))

OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Lt: "<", ast.Gt: ">", ast.Eq: "=="}


@dataclass(frozen=True, order=True)
class Place:
    """An expression, as a range of columns in a definition."""

    definition: str
    start: int
    end: int


class Checker:
    """Definitions may come in any order. A name that has none may have any type."""

    def __init__(self) -> None:
        self._solver = rules.Solver()
        self._sources: dict[str, str] = {}
        self._places: dict[str, set[Place]] = {}
        self._types: dict[str, Var] = {}

    def define(self, name: str, source: str) -> bool:
        """Add or replace a one-line definition. Returns whether the program is well typed."""
        tree = ast.parse(source, mode="eval").body
        goals: dict[Place, Term] = {}

        def describe(node: ast.expr, result: Var, scope: dict[str, Var]) -> Var:
            def part(child: ast.expr, inner: dict[str, Var] = scope) -> Var:
                return describe(child, self._solver.var(), inner)

            match node:
                case ast.Constant(int(value)):
                    goal = Term("literal", type(value).__name__, result)
                case ast.Name(used):
                    goal = Term("name", scope[used] if used in scope else self._type(used), result)
                case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]) if (
                    type(op) in OPERATORS
                ):
                    goal = Term("operation", OPERATORS[type(op)], part(left), part(right), result)
                case ast.IfExp(test, then, otherwise):
                    goal = Term("conditional", part(test), part(then), part(otherwise), result)
                case ast.Lambda(ast.arguments([], [only], None, [], [], None, []), body):
                    parameter = self._solver.var()
                    returned = part(body, scope | {only.arg: parameter})
                    goal = Term("function", parameter, returned, result)
                case ast.Call(function, [argument], []):
                    goal = Term("application", part(function), part(argument), result)
                case _:
                    raise SyntaxError(f"not in the language: {ast.unparse(node)}")
            goals[Place(name, *columns(node, source))] = goal
            return result

        describe(tree, self._type(name), {})
        self._solver.delete(self._places.get(name, set()))
        self._sources[name], self._places[name] = source, set(goals)
        for place, goal in goals.items():
            self._solver.post(goal, why=place)
        return self._solver.consistent

    def type_of(self, name: str) -> str:
        return written(self._solver.value(self._types[name]), {})

    def clash(self) -> list[Place]:
        """Expressions that cannot be typed together, though they can without any one of them."""
        return sorted(self._solver.explanation(minimal=True))

    def underlined(self, place: Place) -> str:
        prefix = f"{place.definition} = "
        marks = " " * (len(prefix) + place.start) + "^" * (place.end - place.start)
        return f"{prefix}{self._sources[place.definition]}\n{marks}"

    def _type(self, name: str) -> Var:
        if name not in self._types:
            self._types[name] = self._solver.var(name)
        return self._types[name]


def columns(node: ast.expr, source: str) -> tuple[int, int]:
    """Where a node starts and ends, in characters: `ast` counts bytes."""
    encoded = source.encode()
    return len(encoded[: node.col_offset].decode()), len(encoded[: node.end_col_offset].decode())


def written(type_: Term | Var | str, unknowns: dict[Var, str]) -> str:
    match type_:
        case Term(name="fn", args=(parameter, result)):
            left = written(parameter, unknowns)
            if isinstance(parameter, Term):
                left = f"({left})"
            return f"{left} -> {written(result, unknowns)}"
        case Var():
            return unknowns.setdefault(type_, f"t{len(unknowns) + 1}")
        case _:
            return str(type_)


PROGRAM = {
    "limit": "100",
    "twice": "lambda f: lambda x: f(f(x))",
    "capped": "lambda n: limit if n > limit else n",
    "answer": "twice(capped)(42)",
}
EDITS = [("limit", "True"), ("limit", "10 * 10")]


def report(checker: Checker, well_typed: bool) -> None:
    if well_typed:
        for name in PROGRAM:
            print(f"{name}: {checker.type_of(name)}")
    else:
        print("Type error. These expressions clash:")
        for place in checker.clash():
            print(checker.underlined(place))


def main() -> None:
    checker = Checker()
    for name, source in PROGRAM.items():
        well_typed = checker.define(name, source)
    report(checker, well_typed)
    for name, source in EDITS:
        print(f"\nEdit: {name} = {source}")
        report(checker, checker.define(name, source))


if __name__ == "__main__":
    main()
