"""Prints when the example's steel was first painted, when the editor had it, and when all of it was checked."""

import sys
import time
from collections.abc import Iterator
from typing import Any

from benchmarks.probes.launch import glimpsed, launch, until_checked


def script(window: Any) -> Iterator[None]:
    painted = time.time()
    yield from until_checked(window)
    print([glimpsed[0], painted, time.time()], flush=True)


if __name__ == "__main__":
    sys.exit(launch(script))
