"""Line editing, history and completion."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory

from chrc_runtime.printable import printable
from chrc_runtime.spelling import atom_text

from .commands import COMMANDS, Shell, is_unfinished, rule_name
from .workspace import Workspace


def interact(shell: Shell) -> None:
    prompt: PromptSession[str] = PromptSession(
        history=_history(), completer=Words(shell.workspace), complete_while_typing=False
    )
    print(printable(f"{shell.workspace.program.file}: type a goal, or :help. Ctrl-D leaves."))
    while not shell.finished:
        try:
            text = prompt.prompt(f"{shell.workspace.next_number} ?- ")
            while is_unfinished(text):
                text += "\n" + prompt.prompt("   | ")
        except KeyboardInterrupt:
            continue
        except EOFError:
            return
        try:
            shell.execute(text)
        except KeyboardInterrupt:
            print("interrupted", file=sys.stderr)


class Words(Completer):
    """Commands, and then rules, goal numbers, or constraints and variables, as the line needs."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace

    def get_completions(
        self, document: Document, complete_event: CompleteEvent
    ) -> Iterator[Completion]:
        line = document.text_before_cursor.lstrip()
        stem = line if re.fullmatch(r":\w*", line) else re.split(r"\W", line)[-1]
        for word in dict.fromkeys(self._candidates(line)):
            if word.startswith(stem) and word.isprintable():
                yield Completion(word, -len(stem))

    def _candidates(self, line: str) -> list[str]:
        workspace = self._workspace
        command, space, _ = line.partition(" ")
        if command.startswith(":") and not space:
            return list(COMMANDS)
        if command == ":whynot":
            return [rule_name(rule) for rule in workspace.program.rules]
        if command == ":delete":
            return [str(number) for number in workspace.goals]
        functors = [*workspace.program.declarations, *workspace.program.definitions.predicates]
        names = [atom_text(name) for name, _ in functors if not name.startswith("$")]
        return [*names, *workspace.variables]


def _history() -> History:
    base = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    file = Path(base, "chrc", "history")
    try:
        file.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        file.open("ab").close()
    except OSError:
        return InMemoryHistory()
    return FileHistory(file)
