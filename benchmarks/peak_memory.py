"""Usage: peak_memory.py COMMAND...

Runs a command, then prints its peak resident size in megabytes on a last line. A process inherits
the peak of its parent, so it has to be started from one as small as this.
"""

import os
import sys

MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


def main(command: list[str]) -> int:
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    print(usage.ru_maxrss / MAXRSS_PER_MEGABYTE)
    return os.waitstatus_to_exitcode(status)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
