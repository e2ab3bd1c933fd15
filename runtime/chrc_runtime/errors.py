"""The errors that a solver raises."""


class ChrError(Exception):
    """The base of every error that chrc and its solvers raise."""


class LimitError(ChrError):
    """A goal needed more firings than allowed. It is no RunError, so `catch/3` cannot take it."""


class RunError(ChrError):
    """A built-in or a declaration refused its arguments.

    `formal` is the error as ISO Prolog names it, such as `("type_error", "integer", 1.5)`.
    """

    def __init__(self, message: str, formal: object = None) -> None:
        super().__init__(message)
        self.formal = formal
        self.place: str | None = None

    def __str__(self) -> str:
        message = super().__str__()
        return f"{self.place}: {message}" if self.place else message


class InstantiationError(RunError):
    """A value was needed where there is an unbound variable. To a guard this is "not yet"."""

    def __init__(self, message: str, culprit: object = None) -> None:
        super().__init__(message, "instantiation_error")
        self.culprit = culprit  # the term that lacks a value, where that is known


class Thrown(RunError):
    """What `throw/1` raises."""

    def __init__(self, message: str, ball: object) -> None:
        super().__init__(message)
        self.ball = ball
