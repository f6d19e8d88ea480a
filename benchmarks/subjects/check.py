"""`import` and `check` of the whole building, from a cold start."""

from collections.abc import Iterator
from dataclasses import replace

from benchmarks.building import Building
from benchmarks.table import Row
from benchmarks.timing import Run, command, typical

SECONDS, MEGABYTES = 20, 500


def measure(building: Building) -> Iterator[Row]:
    def both() -> Run:
        (project := building.folder / "checked.rebar").unlink(missing_ok=True)
        first, second = command("import", *building.tables, "-o", project), command("check", project)
        return replace(first, seconds=first.seconds + second.seconds, memory=first.memory + second.memory)

    run = typical(both)
    yield Row("Building: `import` and `check`", run.seconds, "s", SECONDS)
    yield Row("The same: peak memory", run.megabytes, "MB", MEGABYTES)
