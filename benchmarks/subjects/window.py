"""Importing and checking the whole building in the window, then its overview, and how long the window stalls."""

from collections.abc import Iterator

import numpy as np

from benchmarks.building import Building
from benchmarks.subjects.check import MEGABYTES, SECONDS
from benchmarks.table import Row, quantity
from benchmarks.timing import python


def _stalls(gaps: list[float]) -> Row:
    note = f"99th percentile {quantity(1000 * float(np.percentile(gaps, 99)), 'ms')}"
    return Row("The same: longest stall of the window", 1000 * max(gaps), "ms", note=note)


def measure(building: Building) -> Iterator[Row]:
    run = python("-m", "benchmarks.probes.importing", *building.tables)
    checks, overview = run.said
    yield Row("Building: start, import and check in the window", checks["ended"] - run.began, "s", SECONDS)
    yield Row("The same: peak memory", run.megabytes_until(checks["ended"]), "MB", MEGABYTES)
    yield _stalls(checks["gaps"])
    note = f"peak memory {quantity(run.megabytes, 'MB')}"
    yield Row("Building: then the overview of all joints", overview["ended"] - checks["ended"], "s", note=note)
    yield _stalls(overview["gaps"])
