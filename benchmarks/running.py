"""The command. Exit status: 0 every aim is met, 1 one is missed or a subject broke, 2 bad input."""

import os
import sys
import tempfile
import time
import traceback
from argparse import ArgumentParser
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path

from benchmarks.building import Building, building_of
from benchmarks.table import Row, machine, table

USUAL = (
    *("start", "check", "window", "scaling", "importing", "exporting"),
    *("cages", "congestion", "orbit", "drag", "strength", "underlay"),
)
SLOW = ("report", "clear")


def main(argv: Sequence[str] | None = None) -> int:
    parser = ArgumentParser(prog="python -m benchmarks", description="Measures the program against its aims.")
    names_help = f"{', '.join(USUAL)}; and only when named: {', '.join(SLOW)}, all"
    parser.add_argument("names", nargs="*", metavar="NAME", help=names_help)
    parser.add_argument("--building", nargs="+", type=Path, default=[], metavar="TABLE", help="or an invented one")
    given = parser.parse_args(argv)
    names = (*USUAL, *SLOW) if "all" in given.names else given.names or USUAL
    if unknown := set(given.names) - {*USUAL, *SLOW, "all"}:
        parser.error(f"no benchmark is called {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            building = building_of(given.building, Path(scratch))
        except ValueError as error:
            parser.error(str(error))
        rows = [row for name in names for row in _apart(name, building)]
    print(table(rows), "", machine(), building.description, sep="\n")
    return int(any(row.missed for row in rows))


def _apart(name: str, building: Building) -> list[Row]:
    """No subject finds another's caches or garbage, and one that breaks costs only its own rows."""

    start = time.perf_counter()
    try:
        with ProcessPoolExecutor(1, get_context("spawn")) as pool:
            rows = pool.submit(_measured, name, building).result()
    except Exception:
        traceback.print_exc()
        rows = [Row(f"`{name}`", None)]
    print(f"{name}: {time.perf_counter() - start:.0f} s", file=sys.stderr)
    return rows


def _measured(name: str, building: Building) -> list[Row]:
    os.environ["REBAR_STUDIO_HOME"] = str(building.folder / f"profile of {name}")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("QT_LOGGING_RULES", "default.warning=false")  # it warns of every resize without a screen
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed program has its bytecode
    return list(import_module(f"benchmarks.subjects.{name}").measure(building))
