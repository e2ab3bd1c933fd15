"""What each line typed at the prompt does."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from difflib import get_close_matches
from functools import partial
from typing import Final, NamedTuple

from chrc_runtime import ChrError
from chrc_runtime.depth import deep
from chrc_runtime.printable import printable

from ..check.program import Rule
from ..diagnostics import CompileError
from ..syntax.parser import read_term
from ..syntax.source import from_text
from ..syntax.tree import Named
from .matching import match
from .whynot import Inquiry
from .workspace import Workspace


def is_unfinished(text: str) -> bool:
    """A goal goes on in the next line after a comma."""
    return text.rstrip().endswith(",") and not text.lstrip().startswith((":", "%"))


def rule_name(rule: Rule) -> str:
    return rule.name or str(rule.number)


class Shell:
    def __init__(
        self, workspace: Workspace, around: Callable[[], AbstractContextManager[None]]
    ) -> None:
        """Each action runs inside `around()`, which may turn its errors into ours."""
        self.workspace = workspace
        self.finished = False
        self.errors = 0
        self._around = around

    def run_script(self, lines: Iterable[str]) -> bool:
        """Returns whether no line had an error."""
        text = ""
        for line in lines:
            if not line.lstrip().startswith("%"):
                text += line
            if not is_unfinished(text):
                self.execute(text)
                text = ""
            if self.finished:
                break
        self.execute(text)
        return not self.errors

    def execute(self, line: str) -> None:
        line = line.strip()
        if line.startswith(":"):
            self._attempt(partial(self._command, line))
        elif line and not line.startswith("%"):
            self._attempt(partial(self._goal, line))
        sys.stdout.flush()

    def _attempt(self, action: Callable[[], None], context: str = "") -> None:
        try:
            with self._around():
                action()
        except ChrError as error:
            self.errors += 1
            message = (
                error if isinstance(error, CompileError) else f"error: {printable(str(error))}"
            )
            sys.stdout.flush()
            print(f"{context}{message}", file=sys.stderr)

    def _command(self, line: str) -> None:
        name, *rest = line.removesuffix(".").split(maxsplit=1)
        if name not in COMMANDS:
            raise ChrError(f"there is no command {name}; {_guess(name, COMMANDS) or 'try :help'}")
        command = COMMANDS[name]
        if rest and not command.parameter:
            raise ChrError(f"{name} takes no argument")
        if not rest and command.parameter and not command.parameter.startswith("["):
            raise ChrError(f"write {name} {command.parameter}")
        command.run(self, *rest)

    def _goal(self, text: str) -> None:
        number = self.workspace.next_number
        self.workspace.add(text)
        print(f"% goal {number}")
        self._outcome()

    def _outcome(self) -> None:
        solver = self.workspace.solver
        if solver.consistent:
            self.store()
            return
        print("false.")
        if numbers := ", ".join(map(str, sorted(solver.explanation()))):
            print(f"% the goals to blame: {numbers}. :why explains, and :delete takes one back")

    def store(self) -> None:
        if not self.workspace.solver.consistent:
            print("% as it was before the goal that failed")
        print(*map(printable, self.workspace.answer().split("\n")), sep="\n")

    def goals(self) -> None:
        for number, entry in self.workspace.goals.items():
            print(f"{number:>3}  {printable(' '.join(entry.text.split()))}")

    def delete(self, argument: str) -> None:
        try:
            numbers = [int(word) for word in argument.replace(",", " ").split()]
        except ValueError:
            raise ChrError("name goals by their numbers, as in :delete 1 3") from None
        self.workspace.delete(numbers)
        self._outcome()

    def why(self, argument: str = "") -> None:
        solver, variables = self.workspace.solver, self.workspace.variables
        if not argument:
            if solver.consistent:
                raise ChrError("nothing has failed; write :why and a variable or a constraint")
            print(solver.why())
            return
        with deep:
            pattern = read_term(from_text("<goal>", argument), self.workspace.program.operators)
        if isinstance(pattern, Named):
            if pattern.name not in variables:
                raise ChrError(f"no goal has the variable {argument}")
            print(solver.why(variables[pattern.name]))
            return
        known = {name: solver.value(variable) for name, variable in variables.items()}
        for term in solver.constraints():
            if match(pattern, term, known) is not None:
                print(solver.why(term))
                return
        raise ChrError(f"nothing in the store matches {argument}")

    def whynot(self, name: str) -> None:
        program, solver = self.workspace.program, self.workspace.solver
        rules = [rule for rule in program.rules if name in (rule.name, str(rule.number))]
        if not rules:
            guess = _guess(name, map(rule_name, program.rules))
            raise ChrError(f"there is no rule {name}; {guess or 'give its name or its number'}")
        if not solver.consistent:
            raise ChrError("no rule fires while the solver is inconsistent; :why explains")
        for rule in rules:
            file, line = program.source.origin(rule.clause.start)
            print(printable(f"rule {rule_name(rule)} ({file}:{line})"))
            with deep:
                for finding in Inquiry(program, solver, rule).findings():
                    print(f"  {printable(finding)}")

    def trace(self) -> None:
        print(f"% tracing is {'on' if self.workspace.toggle_trace() else 'off'}")

    def reload(self) -> None:
        for number, entry in self.workspace.restart().items():
            again = partial(self.workspace.add_as, number, entry.text)
            self._attempt(again, f"goal {number} is dropped: ")
        self._outcome()

    def help(self) -> None:
        print("Type a goal to add it. Its number is its label, and its variables last.")
        for name, command in COMMANDS.items():
            print(f"  {f'{name} {command.parameter}':<16}{command.summary}")

    def quit(self) -> None:
        self.finished = True


class Command(NamedTuple):
    run: Callable[..., None]
    parameter: str  # in brackets if it may be left out
    summary: str


COMMANDS: Final = {
    ":delete": Command(Shell.delete, "N...", "delete goals, with all their consequences"),
    ":goals": Command(Shell.goals, "", "list the goals with their numbers"),
    ":store": Command(Shell.store, "", "show the bindings and the store"),
    ":why": Command(Shell.why, "[TERM]", "derive a variable's value, a constraint, or the failure"),
    ":whynot": Command(Shell.whynot, "RULE", "say which head or guard keeps a rule from firing"),
    ":trace": Command(Shell.trace, "", "turn tracing on or off"),
    ":reload": Command(Shell.reload, "", "read the file again, and run the goals again"),
    ":help": Command(Shell.help, "", "show this"),
    ":quit": Command(Shell.quit, "", "leave, as Ctrl-D does"),
}


def _guess(word: str, known: Iterable[str]) -> str:
    nearest = get_close_matches(word, list(known), n=1)
    return f"did you mean {nearest[0]}?" if nearest else ""
