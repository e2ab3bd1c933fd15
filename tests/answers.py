"""The outcome of a goal, and the canonical text by which two systems' outcomes are compared."""

import json
import re
from dataclasses import dataclass, field

from chrc_runtime import String, Term, Var

PLAIN_ATOM = re.compile(r"[a-z][A-Za-z0-9_]*|[-+*/\\^<>=~:.?@#&$]+")


@dataclass
class Outcome:
    status: str  # "true", "false" or "error"
    bindings: dict = field(default_factory=dict)
    store: list = field(default_factory=list)
    output: str = ""


def canonical(outcome):
    """The outcome as lines that depend neither on the store's order nor on made-up names.

    An unbound variable bears the first name that the goal has for it, or else a number.
    Variables that occur only in the store are numbered anew in each constraint.
    """
    bindings = sorted(item for item in outcome.bindings.items() if not item[0].startswith("_"))
    names = {value: name for name, value in reversed(bindings) if isinstance(value, Var)}
    texts = [(name, term_text(value, names)) for name, value in bindings]
    lines = [f"{name} = {text}" for name, text in texts if text != name]
    lines += sorted(term_text(constraint, dict(names)) for constraint in outcome.store)
    if outcome.output:
        lines.append("% printed " + quoted(re.sub(r"_G?\d+", "_", outcome.output), '"'))
    return [*lines, f"{outcome.status}."]


def term_text(term, names):
    """A term without operators, so that no case depends on chrc's own writer. Extends `names`."""
    match term:
        case Var():
            numbered = sum(name.startswith("_") for name in names.values())
            return names.setdefault(term, f"_{numbered + 1}")
        case Term("[|]", (_, _)):
            items = []
            while isinstance(term, Term) and term.name == "[|]" and len(term.args) == 2:
                head, term = term.args
                items.append(head)
            return f"[{sequence_text(items, names)} | {term_text(term, names)}]"
        case Term(name, ()) | str(name):
            return name if PLAIN_ATOM.fullmatch(name) else quoted(name, "'")
        case Term(name, args):
            return f"{term_text(name, names)}({sequence_text(args, names)})"
        case list():
            return f"[{sequence_text(term, names)}]"
        case String(text):
            return quoted(text, '"')
        case _:
            return repr(term)


def sequence_text(terms, names):
    return ", ".join(term_text(term, names) for term in terms)


def quoted(text, quote):
    escaped = json.dumps(text, ensure_ascii=False)[1:-1].replace('\\"', '"')
    return quote + escaped.replace(quote, "\\" + quote) + quote
