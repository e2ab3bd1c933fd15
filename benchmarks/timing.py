"""Times work that is done in this process."""

import gc
import time
from collections.abc import Callable


def timed(action: Callable[[], object]) -> float:
    """Processor seconds, not counting the garbage that earlier work left behind."""
    gc.collect()
    start = time.process_time()
    action()
    return time.process_time() - start
