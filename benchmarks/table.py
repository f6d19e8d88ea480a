"""Figures, their verdicts, and the table that they are printed in."""

import platform
import re
from collections.abc import Iterable
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

from rebar_studio.workers.pool import usual_size


@dataclass(frozen=True)
class Row:
    what: str
    value: float | None  # None if the measurement broke
    unit: str = ""
    most: float | None = None  # the aim is one of these two, or there is none
    least: float | None = None
    note: str = ""

    @property
    def missed(self) -> bool:
        if self.value is None:
            return True
        return not ((self.most is None or self.value <= self.most) and (self.least is None or self.value >= self.least))

    @property
    def cells(self) -> tuple[str, ...]:
        if self.value is None:
            return self.what, "", "", "BROKE"
        limits = {"at most": self.most, "at least": self.least}
        aim = "".join(f"{side} {quantity(it, self.unit)}" for side, it in limits.items() if it is not None)
        measured = quantity(self.value, self.unit) + (f" ({self.note})" if self.note else "")
        return self.what, aim, measured, "MISSED" if self.missed else "met" if aim else ""


def quantity(value: float, unit: str = "") -> str:
    """To three figures, or to the unit."""
    figure = f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    return figure + (unit if unit in ("", "%", "×") else f" {unit}")


def table(rows: Iterable[Row]) -> str:
    lines = [("What", "Aim", "Measured", "Verdict"), ("---",) * 4, *(row.cells for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def machine() -> str:
    info = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", info.read_text(encoding="utf-8")) if info.exists() else None
    return (
        f"Machine: {named[1] if named else platform.processor()}, {psutil.cpu_count()} cores, "
        f"{psutil.virtual_memory().total / 2**30:.0f} GB; {platform.system()}, Python {platform.python_version()}, "
        f"PySide6 {version('PySide6-Essentials')}; {usual_size()} worker processes."
    )
