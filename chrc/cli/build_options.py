"""The flags that say how a program is built."""

from __future__ import annotations

import argparse

from ..options import Options


def add_build_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-O", dest="level", choices="01", default="1", help="-O0 turns the optimising passes off"
    )
    parser.add_argument("--native", action="store_true", help="compile to machine code with mypyc")


def build_options(options: argparse.Namespace) -> Options:
    return Options(optimised=options.level == "1", native=options.native)
