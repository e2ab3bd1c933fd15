"""Runs mypyc and the C compiler, as a process of its own in the folder of a build.

Its argument is JSON: the groups of modules, as (files, library), of which the last is built. The
others were built before, and mypyc takes what it needs of them from its cache.
"""

import json
import os
import sys
from typing import Any


def main(groups: list[tuple[list[str], str | None]], c_modules: dict[str, str]) -> None:
    from mypyc.build import mypycify
    from setuptools import Extension, setup  # type: ignore[import-untyped, unused-ignore]

    options = ["--config-file=", "--follow-imports=silent", "--no-site-packages"]
    files = [file for members, _ in groups for file in members]
    libraries = [(members, library) for members, library in groups]  # JSON has no tuples
    level = os.environ.get("MYPYC_OPT_LEVEL", "3")
    extensions: list[Any] = mypycify(
        [*options, *files], separate=libraries, opt_level=level, debug_level="0"
    )
    package = groups[-1][0][0].split("/")[0]
    wanted = [each for each in extensions if each.name.startswith(f"{package}.")]
    for extension in wanted:
        extension.extra_compile_args = [*extension.extra_compile_args, "-w", "-Wno-error"]
    wanted += [Extension(name, [source]) for name, source in c_modules.items()]
    jobs = str(os.cpu_count() or 1)
    setup(packages=[], ext_modules=wanted, script_args=["-q", "build_ext", "--inplace", "-j", jobs])


if __name__ == "__main__":
    main(*json.loads(sys.argv[1]))
