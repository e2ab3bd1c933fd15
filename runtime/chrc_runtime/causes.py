from __future__ import annotations


class Evidence:
    def __init__(self) -> None:
        self.premises: list[Cause] = []

    def note(self, cause: Cause) -> None:
        self.premises.append(cause)


class Cause(Evidence):
    pass
