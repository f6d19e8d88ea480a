"""Whether ten times as many joints take ten times as long, when no two are alike."""

import io
import os
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from statistics import mean

from benchmarks.building import Building
from benchmarks.invented import unlike_joints
from benchmarks.table import Row, quantity
from benchmarks.timing import forget, seconds
from rebar_studio.cli import main

FEW = 15


def _checked(folder: Path, seeds: range) -> float:
    """In this process, since the time that Python takes to start would flatter the ratio."""
    tables, project = unlike_joints(folder, seeds), str(folder / "project.rebar")

    def both() -> None:
        with redirect_stdout(io.StringIO()), redirect_stderr(said := io.StringIO()):
            if main(["import", *map(str, tables), "-o", project]) or main(["check", project]) > 1:
                raise RuntimeError(f"The joints of {seeds} were not checked: {said.getvalue()}")

    return seconds(both, before=forget)


def measure(building: Building) -> Iterator[Row]:
    os.environ["REBAR_STUDIO_WORKERS"] = "0"
    folder = building.folder / "scaling"
    _checked(folder / "loading", range(2))
    tenths = [range(n * FEW, (n + 1) * FEW) for n in range(10)]
    few = [_checked(folder / str(seeds.start), seeds) for seeds in tenths[:5]]
    many = _checked(folder / "all", range(10 * FEW))  # between the halves, in case the machine's speed drifts
    few += [_checked(folder / str(seeds.start), seeds) for seeds in tenths[5:]]
    note = f"{quantity(many, 's')} against {quantity(mean(few), 's')}"
    yield Row(f"Import and check of {10 * FEW} different joints, against {FEW}", many / mean(few), "×", 12, note=note)
