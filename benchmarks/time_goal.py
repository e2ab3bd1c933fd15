"""Usage: time_goal.py {plain,native} PROGRAM [SIZE]

Runs main(SIZE) on chrc; prints the goal's processor time in seconds, then the store, a constraint
a line. Without SIZE it only compiles PROGRAM into the cache.
"""

import sys
import time

import chrc


def main(build: str, program: str, size: str | None = None) -> None:
    solver = chrc.load(program, native=build == "native").Solver()
    if size is None:
        return
    goal = chrc.Term("main", int(size))
    start = time.process_time()
    consistent = solver.post(goal)
    seconds = time.process_time() - start
    if not consistent:
        sys.exit(f"{program}: {goal} failed")
    print(seconds, *solver.constraints(), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
