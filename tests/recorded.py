"""The programs under cases/ and their recorded answers. Run as a script, it records them anew.

A line `%? Goal.` in NAME.chr or NAME.pl is a goal. NAME.answers holds SWI-Prolog's answers.
"""

import re
import sys
from pathlib import Path

import swipl
from answers import canonical

CASES = Path(__file__).with_name("cases")
PROGRAMS = sorted([*CASES.glob("*/*.chr"), *CASES.glob("*/*.pl")])
HEADER = "% SWI-Prolog's answers, written by `make record`.\n"


def goals(program):
    return re.findall(r"(?m)^%\? (.*)\.$", program.read_text("utf-8"))


def swipl_answers(program):
    """Pairs of a goal and the lines of its answer, as SWI-Prolog gives them now."""
    asked = goals(program)
    return list(zip(asked, map(canonical, swipl.solve(program, asked)), strict=True))


def read_answers(program):
    """The same pairs, as they were recorded."""
    text = program.with_suffix(".answers").read_text("utf-8")
    blocks = [block.splitlines() for block in text.split("\n\n?- ")[1:]]
    return [(question.removesuffix("."), lines) for question, *lines in blocks]


def write_answers(program, answers):
    blocks = ["\n".join([f"?- {goal}.", *lines, ""]) for goal, lines in answers]
    program.with_suffix(".answers").write_text("\n".join([HEADER, *blocks]), "utf-8")


def main():
    if not swipl.installed:
        sys.exit(f"Recording {swipl.MISSING}.")
    for program in [Path(name) for name in sys.argv[1:]] or PROGRAMS:
        answers = swipl_answers(program)
        write_answers(program, answers)
        print(f"{program.parent.name}/{program.name}: {len(answers)} goals")


if __name__ == "__main__":
    main()
