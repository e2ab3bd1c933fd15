"""The command-line options that the benchmark scripts share."""

import argparse

from suite import PROGRAMS, Program


def new_parser(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument(
        "--repeats", type=_count, default=3, help="runs of each measurement; the best one counts"
    )
    return parser


def add_comparison_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "programs", nargs="*", type=_program, metavar="NAME", help=", ".join(PROGRAMS)
    )
    parser.add_argument(
        "--no-native", dest="native", action="store_false", help="leave the native builds out"
    )


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError("must be a whole number, at least 1")
    return int(text)


def _program(name: str) -> Program:
    if name not in PROGRAMS:
        known = ", ".join(PROGRAMS)
        raise argparse.ArgumentTypeError(f"no program named {name}; choose from {known}")
    return PROGRAMS[name]
