"""How soon the window shows the example, beside a bare PySide6 window."""

from collections.abc import Iterator
from statistics import median

from benchmarks.building import Building
from benchmarks.table import Row, quantity
from benchmarks.timing import python

RUNS = 7


def _pair() -> list[float]:
    bare, ours = python("-m", "benchmarks.probes.bare"), python("-m", "benchmarks.probes.example")
    return [bare.said - bare.began, *(moment - ours.began for moment in ours.said)]


def measure(building: Building) -> Iterator[Row]:
    _pair()  # writes the bytecode, and reads the libraries from the disk
    bare, painted, ready, checked = map(median, zip(*(_pair() for _ in range(RUNS)), strict=True))
    note = f"{quantity(painted, 's')} against {quantity(bare, 's')}"
    yield Row("Start until the example's steel is painted, against a bare window", painted / bare, "×", 3, note=note)
    yield Row("Start until the panels and the editor are there too", ready, "s", note=f"{ready / bare:.1f}×")
    yield Row("Start until the example is fully checked", checked, "s")
