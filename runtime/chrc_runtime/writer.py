"""Write terms as SWI-Prolog's `writeq` and `write` do."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final, final

from .operators import MAX_PRIORITY, STANDARD, Operator, Operators
from .spelling import atom_text, float_text, functor_text, integer_text, needs_space, quote
from .terms import String
from .values import CONS, NIL, Value, Variable, deref

__all__ = ["atom_text", "brief", "functor_text", "variable_name", "write_term"]

_ARGUMENT_PRIORITY: Final = 999

_BRIEF_WIDTH: Final = 80
_BRIEF_COMPOUNDS: Final = 200
_BRIEF_BITS: Final = 10_000

# What is left to write is a stack of (step, subject, priority).
_TERM: Final = 0
_OPERAND: Final = 1  # a term, in brackets if it is an atom that is an operator
_TAIL: Final = 2  # the rest of a list, after an element
_INFIX: Final = 3
_POSTFIX: Final = 4
_PUNCTUATION: Final = 5
_LEAVE: Final = 6  # the end of a compound


def variable_name(variable: Variable) -> str:
    handle = variable.handle
    if handle is not None and handle.name is not None:
        return str(handle.name)
    return f"_G{variable.age}"


def write_term(
    term: Value,
    *,
    quoted: bool = True,
    operators: Operators = STANDARD,
    priority: int = MAX_PRIORITY,
    ignore_ops: bool = False,
    numbervars: bool = True,
    name_of: Callable[[Variable], str] = variable_name,
) -> str:
    """The text of `term`. A cycle ends in the name of the bound variable that closes it."""
    return _Writer(quoted, operators, ignore_ops, numbervars, name_of).write(term, priority)


def brief(term: Value) -> str:
    """The start of what `writeq` prints, for a message. Cheap however large the term is."""
    text = _BriefWriter().write(term, MAX_PRIORITY)
    return text if len(text) <= _BRIEF_WIDTH else text[: _BRIEF_WIDTH - 3] + "..."


class _Writer:
    def __init__(
        self,
        quoted: bool,
        operators: Operators,
        ignore_ops: bool,
        numbervars: bool,
        name_of: Callable[[Variable], str],
    ) -> None:
        self.quoted = quoted
        self.operators = operators
        self.ignore_ops = ignore_ops
        self.numbervars = numbervars
        self.name_of = name_of
        self.pieces: list[str] = []
        self.pending: list[tuple[int, Value, int]] = []
        self.enclosing: set[int] = set()  # the compounds that are being written
        self.last = " "  # the last character, or a space if nothing can run into it
        self.prefix: str | None = None  # the last token, if it is a prefix operator

    def write(self, term: Value, priority: int) -> str:
        pending = self.pending
        pending.append((_TERM, term, priority))
        while pending:
            step, subject, priority = pending.pop()
            if step == _TERM:
                self.term(subject, priority)
            elif step == _PUNCTUATION:
                self.punctuation(subject)
            elif step == _LEAVE:
                self.enclosing.remove(subject)
            elif step == _TAIL:
                self.tail(subject)
            elif step == _OPERAND:
                self.operand(subject, priority)
            elif step == _INFIX:
                self.infix(subject)
            else:
                self.token(self.atom(subject))
        return "".join(self.pieces)

    # Terms

    def term(self, term: Value, priority: int) -> None:
        term = self.resolve(term)
        if type(term) is tuple:
            self.compound(term, priority)
            return
        if type(term) is String and term.text and not self.quoted:
            self.punctuation("")  # `write` never puts a space before a string
        self.token(self.leaf(term))

    def resolve(self, term: Value) -> Value:
        """Like `deref`, but a variable that closes a cycle stands for itself."""
        if type(term) is not Variable:
            return term
        value = deref(term)
        return term if id(value) in self.enclosing else value

    def enter(self, compound: Value) -> None:
        key = id(compound)
        if key not in self.enclosing:
            self.enclosing.add(key)
            self.pending.append((_LEAVE, key, 0))

    def leaf(self, term: Value) -> str:
        if type(term) is int:
            return integer_text(term)
        if type(term) is str:
            return self.atom(term)
        if type(term) is Variable:
            return self.name_of(term)
        if type(term) is float:
            return float_text(term)
        if type(term) is String:
            return quote(term.text, '"') if self.quoted else term.text
        return "[]" if term is NIL else repr(term.value)

    def atom(self, name: str) -> str:
        return atom_text(name) if self.quoted else name

    def compound(self, term: Value, priority: int) -> None:
        self.enter(term)
        name, arity = term[0], len(term) - 1
        if name == CONS and arity == 2:
            self.open("[", "]")
            self.element(term)
        elif name == "{}" and arity == 1:
            self.open("{", "}")
            self.pending.append((_TERM, term[1], MAX_PRIORITY))
        elif self.numbervars and (variable := _numbered_variable(term)) is not None:
            self.token(variable)
        elif self.ignore_ops or not self.operation(term, priority):
            self.canonical(term)

    def canonical(self, term: Value) -> None:
        self.token(self.atom(term[0]))
        self.punctuation("(")
        self.pending.append((_PUNCTUATION, ")", 0))
        for position in range(len(term) - 1, 0, -1):
            self.pending.append((_TERM, term[position], _ARGUMENT_PRIORITY))
            if position > 1:
                self.pending.append((_PUNCTUATION, ",", 0))

    def element(self, cell: Value) -> None:
        self.pending.append((_TAIL, cell[2], 0))
        self.pending.append((_TERM, cell[1], _ARGUMENT_PRIORITY))

    def tail(self, rest: Value) -> None:
        rest = self.resolve(rest)
        if type(rest) is tuple and len(rest) == 3 and rest[0] == CONS:
            self.enter(rest)
            self.punctuation(",")
            self.element(rest)
        elif rest is not NIL:
            self.punctuation("|")
            self.term(rest, _ARGUMENT_PRIORITY)

    # Operators

    def operation(self, term: Value, priority: int) -> bool:
        """Write `term` in operator notation, if it has one."""
        name, arity = term[0], len(term) - 1
        operator = self.operator(name, arity)
        if operator is None:
            return False
        if operator.priority > priority:
            self.open("(", ")")
        has_left, has_right = operator.kind[0] != "f", operator.kind[-1] != "f"
        if has_right:
            self.pending.append((_OPERAND, term[-1], operator.right))
        if has_left:
            self.pending.append((_INFIX if has_right else _POSTFIX, name, 0))
            self.pending.append((_OPERAND, term[1], operator.left))
        else:
            self.token(self.atom(name))
            self.prefix = name
        return True

    def operator(self, name: str, arity: int) -> Operator | None:
        if arity == 1:
            return self.operators.prefix.get(name) or self.operators.postfix.get(name)
        return self.operators.infix.get(name) if arity == 2 else None

    def operand(self, term: Value, priority: int) -> None:
        term = self.resolve(term)
        if type(term) is str and (self.operator(term, 1) or self.operator(term, 2)):
            self.open("(", ")")
        self.term(term, priority)

    def infix(self, name: str) -> None:
        if name in (",", "|", "."):
            self.punctuation(name)
        elif self.token(self.atom(name)):
            self.punctuation(" ")  # an operator has a space on both sides, if it needs the first

    # Tokens

    def open(self, opening: str, closing: str) -> None:
        self.token(opening)
        self.pending.append((_PUNCTUATION, closing, 0))

    def token(self, text: str) -> bool:
        """Write `text`, after a space if it needs one. Returns whether it did."""
        if not text:
            return False
        first = text[0]
        spaced = self.last != " " and needs_space(self.last, first)
        if self.prefix is not None:
            # `-(a,b)` would be a compound, `-{a}` a dict and `-1` a number.
            spaced = spaced or first in "({" or (self.prefix == "-" and "0" <= first <= "9")
            self.prefix = None
        self.pieces.append(" " + text if spaced else text)
        self.last = text[-1]
        return spaced

    def punctuation(self, text: str) -> None:
        self.pieces.append(text)
        self.last = " "
        self.prefix = None


@final
class _BriefWriter(_Writer):
    """Elides whatever would take long to write, most of which is past the cut anyway."""

    def __init__(self) -> None:
        super().__init__(True, STANDARD, False, True, variable_name)
        self.budget = _BRIEF_COMPOUNDS

    def resolve(self, term: Value) -> Value:
        term = super().resolve(term)
        if type(term) is not tuple:
            return term
        self.budget -= 1
        return term if self.budget > 0 else "..."

    def canonical(self, term: Value) -> None:
        super().canonical(term[:_BRIEF_WIDTH])

    def leaf(self, term: Value) -> str:
        if type(term) is int and term.bit_length() > _BRIEF_BITS:
            return f"<{'negative ' if term < 0 else ''}integer of {term.bit_length()} bits>"
        if type(term) is String:
            term = String(term.text[:_BRIEF_WIDTH])
        return super().leaf(term)

    def atom(self, name: str) -> str:
        return super().atom(name[: _BRIEF_WIDTH + 1])


def _numbered_variable(term: Value) -> str | None:
    """The name that `'$VAR'(N)` stands for, if `term` is of that form."""
    if term[0] != "$VAR" or len(term) != 2:
        return None
    index = deref(term[1])
    if type(index) is str and index.isidentifier() and (index[0] == "_" or index[0].isupper()):
        return index
    if type(index) is not int or index.bit_length() > 63:
        return None
    if index < 0:
        return f"S_{-index}"
    lap, letter = divmod(index, 26)
    return chr(ord("A") + letter) + (str(lap) if lap else "")
