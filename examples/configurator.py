"""Configure a bicycle, and explain each refused choice: python examples/configurator.py

The catalogue's rules and the customer's choices are all labelled goals. Each label prints as a
sentence, so the explanation of a contradiction can be shown to the customer as it is.

The solver draws conclusions and does not search: in a tangled catalogue, it may accept choices
that no complete product has, and refuse only a later one.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, NamedTuple

import chrc
from chrc import Term

rules = chrc.load(Path(__file__).with_name("product_rules.chr"))


class Option(NamedTuple):
    feature: str
    value: str

    def __str__(self) -> str:
        return f"{self.value} {self.feature}"

    def term(self) -> Term:
        return Term("=", self.feature, self.value)


@dataclass(frozen=True)
class Rule:
    option: Option
    relation: Literal["requires", "excludes"]
    other: Option

    def __str__(self) -> str:
        return f"{self.option} {self.relation} {self.other}"


@dataclass(frozen=True)
class Choice:
    option: Option

    def __str__(self) -> str:
        return f"you chose {self.option}"


Reason = Rule | Choice

FEATURES = {
    "frame": ["steel", "carbon"],
    "drive": ["chain", "belt"],
    "gearing": ["derailleur", "hub"],
    "braking": ["rim", "disc"],
    "assistance": ["no", "electric"],
    "luggage": ["no", "pannier"],
}
CATALOGUE = [
    Rule(Option("drive", "belt"), "requires", Option("gearing", "hub")),
    Rule(Option("gearing", "hub"), "requires", Option("frame", "steel")),
    Rule(Option("assistance", "electric"), "requires", Option("braking", "disc")),
    Rule(Option("frame", "carbon"), "excludes", Option("luggage", "pannier")),
]


class Configurator:
    def __init__(self, features: dict[str, list[str]], catalogue: list[Rule]) -> None:
        self._features = features
        self._chosen: dict[str, Choice] = {}
        self._solver = rules.Solver()
        for rule in catalogue:
            self._solver.post(Term(rule.relation, rule.option.term(), rule.other.term()), why=rule)

    def choose(self, feature: str, value: str) -> list[Reason]:
        """Set or change a feature. If that is refused, change nothing and return the reasons."""
        if value not in self._features.get(feature, []):
            raise ValueError(f"there is no {value} {feature}")
        earlier, choice = self._chosen.get(feature), Choice(Option(feature, value))
        self.withdraw(feature)
        if self._add(choice):
            return []
        reasons = self._solver.explanation(minimal=True) - {choice}
        self.withdraw(feature)
        if earlier:
            self._add(earlier)
        return in_order(reasons)

    def withdraw(self, feature: str) -> None:
        if feature in self._chosen:
            self._solver.delete(self._chosen.pop(feature))

    def product(self) -> dict[Option, list[Reason]]:
        """Each option that is chosen or that follows, and what it rests on."""
        return {
            Option(*pair): in_order(self._solver.support(Term("has", *pair)))
            for pair in sorted(self._solver.get_has_2())
        }

    def unavailable(self) -> list[Option]:
        """The options that cannot be added to the present choices: those to grey out."""
        options = [Option(f, value) for f, values in self._features.items() for value in values]
        return [option for option in options if not self._fits(option)]

    def _fits(self, option: Option) -> bool:
        with self._solver.assuming() as trial:
            return self._solver.has(*option, why=trial)

    def _add(self, choice: Choice) -> bool:
        self._chosen[choice.option.feature] = choice
        return self._solver.has(*choice.option, why=choice)


def in_order(reasons: frozenset[Reason]) -> list[Reason]:
    return sorted(reasons, key=lambda reason: (isinstance(reason, Rule), str(reason)))


def ask(bicycle: Configurator, feature: str, value: str) -> None:
    reasons = bicycle.choose(feature, value)
    print(f"{Option(feature, value)}: {'refused, because' if reasons else 'accepted'}")
    for reason in reasons:
        print(f"    {reason}")


def main() -> None:
    bicycle = Configurator(FEATURES, CATALOGUE)
    ask(bicycle, "assistance", "electric")
    ask(bicycle, "frame", "carbon")
    print(f"Unavailable: {', '.join(map(str, bicycle.unavailable()))}")
    ask(bicycle, "drive", "belt")

    print("\nThe customer gives up the carbon frame.")
    bicycle.withdraw("frame")
    ask(bicycle, "drive", "belt")

    print("\nThe bicycle:")
    for option, reasons in bicycle.product().items():
        print(f"    {option} ({'; '.join(map(str, reasons))})")


if __name__ == "__main__":
    main()
