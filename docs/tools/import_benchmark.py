"""Times `rebar-studio import` from a cold start, on schedules and on ten times as many members.

python docs/tools/import_benchmark.py [TABLE.csv...]

Each copy of a member gets a name and a width of its own, so that no copy is answered from a cache. It needs
Linux or macOS.
"""

import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

from rebar_studio.assets import resource
from rebar_studio.files.schedules.sources.opening import read_grids
from rebar_studio.files.schedules.tables.finding import find_tables

RUNS = 3
COMMAND = """
import json, resource, sys, time
from rebar_studio.cli import main
status = main(sys.argv[1:])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
print(json.dumps([time.process_time(), peak]))
sys.exit(status)
"""


def multiplied(path: Path, times: int, folder: Path) -> Path:
    (table,) = find_tables(read_grids(path))
    if table.kind == "joint":
        return path
    at, rows = {column.meaning: column.index for column in table.columns}, list(map(list, table.grid.cells))
    for copy in range(1, times):
        for row in (list(table.grid.cells[n]) for n in table.rows):
            if row and row[at["mark"]]:
                row[at["mark"]] += f"_{copy}"
                row[at["width"]] = str(float(row[at["width"]]) + copy / 10)
            rows.append(row)
    with (made := folder / path.name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)
    return made


def run(paths: list[Path], output: Path) -> tuple[str, float, float]:
    """The command's last line, its processor time in seconds, and its peak memory in MB."""
    output.unlink(missing_ok=True)
    command = [sys.executable, "-c", COMMAND, "import", *map(str, paths), "-o", str(output)]
    *_, said, figures = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout.splitlines()
    seconds, memory = json.loads(figures)
    return said.partition(".rebar")[2].strip(". "), seconds, memory


def main() -> None:
    example = [resource("example", f"{name}.csv") for name in ("columns", "beams", "joints")]
    for times in (1, 10):
        with tempfile.TemporaryDirectory() as name:
            paths = [multiplied(path, times, Path(name)) for path in [*map(Path, sys.argv[1:])] or example]
            runs = sorted(run(paths, Path(name, "out.rebar")) for _ in range(RUNS))
        said, seconds, memory = runs[RUNS // 2]
        print(f"×{times}: {seconds:.2f} s, {memory:.0f} MB. {said}", flush=True)


if __name__ == "__main__":
    main()
