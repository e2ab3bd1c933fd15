"""The colours that both kinds of picture use."""

from typing import Final

from .inference import Inference, Kind

LINE: Final = "#57606a"
_FILL: Final[dict[Kind, str]] = {
    "question": "#fff1c2",
    "rule": "#ddecff",
    "unification": "#f0f2f4",
    "guard": "#f0f2f4",
    "goal": "#d8f5df",
    "unrecorded": "#ffffff",
}


def fill(step: Inference, is_root: bool) -> str:
    """What was asked about stands out, whatever gave it."""
    return _FILL["question" if is_root else step.kind]
