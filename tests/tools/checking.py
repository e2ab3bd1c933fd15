"""What the compiler says about a text."""

from chrc.compiler import compile_source
from chrc.diagnostics import CompileError
from chrc.options import Options
from chrc.syntax.source import from_text

DECLARATIONS = ":- chr_constraint a/1, b/1, c/0, n(+int), out(-), g(+), f(+float).\n"


def compiled(text):
    return compile_source(from_text("t.chr", text), Options(), pretty=False)


def diagnostics(text):
    try:
        return compiled(text).warnings
    except CompileError as error:
        return error.diagnostics


def messages(text):
    """The line and the message of each diagnostic."""
    return [(each.source.line_of(each.offset), each.message) for each in diagnostics(text)]
