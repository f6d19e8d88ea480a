"""The building that is measured: the schedules given, or invented ones."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from benchmarks.invented import tower
from rebar_studio import api
from rebar_studio.files.schedules.sources.opening import read_grids
from rebar_studio.files.schedules.tables.finding import find_tables


@dataclass(frozen=True)
class Building:
    folder: Path  # for scratch files
    tables: list[Path]  # the schedules, with the longest joint list
    description: str

    @property
    def six(self) -> Path:
        """A project of every section and the required joints, unarranged."""
        return self.folder / "six.rebar"

    def arranged_six(self) -> Path:
        if not (path := self.folder / "six-arranged.rebar").exists():
            api.save(api.arrange(api.load(self.six)), path)
        return path


def building_of(given: Sequence[Path], folder: Path) -> Building:
    """Of several joint lists, the longest is the whole building's, and the shortest has the required joints."""
    paths = [path.resolve() for path in given] or tower(folder / "tower")
    lengths = {path: length for path in paths if (length := _joints_listed(path))}
    schedules, lists = [path for path in paths if path not in lengths], sorted(lengths, key=lengths.__getitem__)
    whole, _ = api.import_schedules(tables := [*schedules, *lists[-1:]])
    few = api.import_schedules([*schedules, lists[0]])[0] if len(lists) > 1 else whole
    required = tuple(filter(None, few.required_joints().values()))
    if not required:
        raise ValueError("the building needs a joint list with at least one of the six required joints")
    counts = f"{len(whole.sections):,} sections and {len(whole.joints)} joints"
    building = Building(folder, tables, f"Building: {'given' if given else 'invented'}, with {counts}.")
    api.save(replace(few, joints=required), building.six)
    return building


def _joints_listed(path: Path) -> int:
    """0 unless the file holds nothing else."""
    tables = find_tables(read_grids(path))
    return sum(len(table.rows) for table in tables) if all(table.kind == "joint" for table in tables) else 0
