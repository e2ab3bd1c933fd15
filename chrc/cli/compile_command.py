"""Write a Python package for each CHR file."""

from __future__ import annotations

import argparse
import keyword
import sys
from pathlib import Path

from .. import depfile
from ..diagnostics import CompileError, printable
from ..files import read_program
from .build_options import add_build_options, build_options


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE.chr")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="DIR", help="the package's folder (default: FILE/)"
    )
    parser.add_argument(
        "--depfile", type=Path, metavar="FILE.d", help="list the files that were read, for Make"
    )
    add_build_options(parser)


def execute(options: argparse.Namespace) -> int:
    if (options.output or options.depfile) and len(options.files) > 1:
        subject = "-o names the folder" if options.output else "--depfile lists the inputs"
        raise CompileError(f"error: {subject} of one package; compile the files one by one")
    status = 0
    for path in options.files:
        try:
            _compile(path, options)
        except CompileError as error:
            print(error, file=sys.stderr)
            status = 2
    return status


def _compile(path: Path, options: argparse.Namespace) -> None:
    from ..cache import folders
    from ..compiler import compile_source
    from ..output import write_package

    source, inputs = read_program(path)
    folder = options.output or path.with_suffix("")
    advice = _check_name(path, folder, bool(options.output))
    build = build_options(options)
    native = folders(source, build) if build.native else []
    carried = tuple(each.name for each in native)
    files, warnings = compile_source(source, build, pretty=True, carries=carried)
    for warning in [*warnings, *advice]:
        print(warning, file=sys.stderr)
    if options.depfile:
        depfile.write(options.depfile, folder / "__init__.py", inputs)
    write_package(files, native, folder, inputs)


def _check_name(path: Path, folder: Path, chosen: bool) -> list[str]:
    """Warnings about the package's name. One that would do harm is refused, unless chosen."""
    from ..generate.names import snake_case

    name = folder.resolve().name
    hides = name in (*sys.stdlib_module_names, "chrc", "chrc_runtime")
    if not name.isidentifier() or keyword.iskeyword(name):
        problem, better = (
            f"Python cannot import a package named `{name}`",
            snake_case(name, "rules"),
        )
    elif hides and not (folder.resolve().parent / "__init__.py").exists():
        problem, better = f"a package named `{name}` would hide Python's module of that name", name
    elif (folder.resolve().parent / f"{name}.py").is_file():
        problem, better = f"the package `{name}` hides {name}.py from `import`", name
    else:
        return []
    if better == name or better in sys.stdlib_module_names:
        better += "_rules"
    advice = f"rename the file, compile with `-o {folder.parent / better}`, or use chrc.load()"
    if hides and not chosen:
        raise CompileError(f"{path}: error: {problem}; {advice}")
    return [printable(f"{path}: warning: {problem}; {advice}")]
