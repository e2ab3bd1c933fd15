"""Text from a program or its user, made safe to show."""


def printable(text: str) -> str:
    """One line of `text` with invisible characters spelled out, so none can drive a terminal."""
    if text.isprintable():
        return text
    return "".join(
        char if char.isprintable() else char.encode("unicode_escape").decode("ascii")
        for char in text.expandtabs(4)
    )


def clipped(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 3] + "..."
