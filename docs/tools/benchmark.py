"""Times each command from a cold start: on the example's schedules, or on the CSV files given."""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from rebar_studio.assets import resource

RUNS = 3


def timed(*arguments: str | Path) -> None:
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        result = subprocess.run([sys.executable, "-m", "rebar_studio", *arguments], capture_output=True)
        seconds.append(time.perf_counter() - start)
        if result.returncode not in (0, 1):
            sys.exit(result.stderr.decode(errors="replace"))
    print(f"{arguments[0]} {Path(arguments[-1]).name}: {statistics.median(seconds):.1f} s")


def main() -> None:
    tables = [Path(name) for name in sys.argv[1:]] or sorted(resource("example").glob("*.csv"))
    with tempfile.TemporaryDirectory() as folder:
        project, cages, sheets = (Path(folder, name) for name in ("project.rebar", "cages.json", "sheets.dxf"))
        timed("import", *tables, "-o", project)
        timed("check", project)
        timed("export", project, "--required", "-o", cages)
        timed("export", project, "--required", "-o", sheets)
        for joint in json.loads(cages.read_bytes())["joints"]:
            print(f"{joint['mark']}: {len(joint['bars'])} bars, {len(joint['clashes'])} clashes")


if __name__ == "__main__":
    main()
