"""The passes change no answer and no order of firings: random programs, with them and without."""

import os
import random

import pytest

from chrc import ChrError
from chrc.loader import load_source
from chrc.options import Options
from chrc.syntax.source import from_text

PROGRAMS = int(os.environ.get("CHRC_SEEDS", 40))
KINDS = "abcde"
VARIABLES = "XYZW"


class RandomProgram:
    """A body adds only later kinds than its heads have, so every run ends. Each firing prints."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.shapes = self.pick([[], ["f(X)"]])  # without any, constraints may be constant
        self.modes = {kind: self.pick(["+int", "?"]) for kind in KINDS}
        declared = ", ".join(f"{kind}({mode}, {mode})" for kind, mode in self.modes.items())
        rules = [self.rule(number) for number in range(self.random.randint(3, 8))]
        self.text = "\n".join([f":- chr_constraint {declared}.", *rules])

    def pattern(self, kind):
        if self.random.random() < 0.75:
            return self.pick(VARIABLES)
        return self.pick(
            ["0", "1"] if self.modes[kind] == "+int" else ["0", "k", "[]", *self.shapes]
        )

    def rule(self, number):
        kinds = [self.pick(KINDS[:-1]) for _ in range(self.pick([1, 1, 2, 2, 2, 3]))]
        heads = [(kind, self.pattern(kind), self.pattern(kind)) for kind in kinds]
        texts = [f"{kind}({one}, {two})" for kind, one, two in heads]
        known = [name for name in VARIABLES if name in "".join(texts)] or ["0"]
        whole = [p for kind, *ps in heads for p in ps if self.modes[kind] == "+int"] or ["1"]
        a, b, i, j = self.pick(known), self.pick(known), self.pick(whole), self.pick(whole)
        guards = [f"{i} =:= {j} + 1", f"{i} - 1 =:= {j}", f"{i} < {j}", f"{a} == {b}", f"var({a})"]
        guard = self.pick(["", "", "", *[f"{each} | " for each in guards]])
        body = [f"write({number}-{i}-{j})", "nl"]
        for _ in range(self.pick([0, 1, 2])):
            kind = self.pick([each for each in KINDS if each > max(kinds)])
            values = [i, j] if self.modes[kind] == "+int" else [a, self.pick([b, "f(1)", "_"])]
            binding = f"( {a} = {b} -> true ; true )"
            body.append(self.pick([f"{kind}({', '.join(values)})"] * 4 + [binding]))
        kept = self.random.randint(0, len(heads))
        if self.random.random() < 0.3:
            return self.pick([self.rivalry, self.merger, self.counter])(number, kinds[0])
        parts = [", ".join(part) for part in (texts[:kept], texts[kept:]) if part]
        arrow = "==>" if kept == len(heads) else "<=>"
        quiet = arrow == "<=>" and self.random.random() < 0.25
        return " \\ ".join(parts) + f" {arrow} {guard}{'true' if quiet else ', '.join(body)}."

    def rivalry(self, number, kind):
        guard = ["A =< B | "] if self.modes[kind] == "+int" else ["A == B | "]
        return f"{kind}(X, A) \\ {kind}(X, B) <=> {self.pick(['', *guard])}true."

    def merger(self, number, kind):
        """Two become one, which ends as well."""
        heads = f"{kind}(X, A), {kind}(X, B)"
        return f"{heads} <=> {kind}(X, {self.pick('AB')}), write({number}), nl."

    def counter(self, number, kind):
        """An update, paid for with a constraint of an earlier kind."""
        later = self.pick([each for each in KINDS if each > kind])
        value = "M is N + 1, " if self.modes[later] == "+int" else f"{self.pick(['', 'M is 1, '])}"
        heads = f"{kind}({self.pick(['X', '_'])}, _), {later}(X, N)"
        return f"{heads} <=> {value}{later}(X, M), write({number}), nl."

    def goal(self):
        if self.random.random() < 0.15:
            return f"{self.pick('AB')} = {self.pick(['B', 'C', '0', 'k', 'f(C)'])}"
        kind = self.pick(KINDS[:-1])
        values = "012" if self.modes[kind] == "+int" else [*"AABC01k", "f(A)", "[]"]
        return f"{kind}({self.pick(values)}, {self.pick(values)})"

    def goals(self):
        """Only what one goal has made can be updated in place."""
        return ", ".join([self.goal() for _ in range(self.pick([1, 1, 4, 8]))])

    def script(self):
        """Permanent goals, then labelled ones and deletions."""
        steps = [(self.goals(), None) for _ in range(self.random.randint(3, 6))]
        for label in range(6):
            steps.append((self.goal(), label))
            if self.random.random() < 0.4:
                steps.append((None, self.random.randint(0, label)))
        return steps


def play(text, script, optimised, capsys):
    module, _ = load_source(from_text("random.chr", text), Options(optimised=optimised))
    s = module.Solver()
    variables = {name: s.var(name) for name in "ABC"}
    record = []
    for goal, label in script:
        try:
            s.delete(label) if goal is None else s.run(goal, variables, label)
        except ChrError as error:
            record.append(type(error))
        store = [str(term).split("_G")[0] for term in s.constraints()]
        record.append((goal, capsys.readouterr().out, s.consistent, store))
    return record


@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_optimised_programs_fire_in_the_same_order(seed, capsys):
    program = RandomProgram(seed)
    script = program.script()
    plain, optimised = (play(program.text, script, each, capsys) for each in (False, True))
    assert optimised == plain, program.text
