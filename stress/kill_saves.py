"""Kills a process at random moments while it saves, and looks at what is left.

python -m stress.kill_saves [KILLS] [PROJECT]
"""

import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from itertools import cycle
from pathlib import Path
from random import Random

from rebar_studio.files.backups import backup_of, save_with_backup
from rebar_studio.files.project_file import load_project, project_bytes, save_project
from rebar_studio.model.project import Project

SMALL = Path(__file__).parents[1] / "tests" / "fixtures" / "format-3-arranged.rebar"


def _versions(source: Path) -> list[Project]:
    project = load_project(source)
    return [replace(project, name="old"), replace(project, name="new, and longer")]


def _save_for_ever(source: Path, path: Path) -> None:
    """As the window saves. It says how long one save takes, and from then on does nothing else."""
    old, new = _versions(source)
    save_with_backup(new, path)
    began = time.perf_counter()
    save_with_backup(old, path)
    print(time.perf_counter() - began, flush=True)
    for project in cycle((new, old)):
        save_with_backup(project, path)


def kill_saves(kills: int, source: Path, folder: Path) -> Counter[str]:
    """Counts what the project and its backup held after each kill. `broken` is anything but a whole version."""
    versions, path, random, tally = _versions(source), folder / "p.rebar", Random(0), Counter[str]()
    whole = {project_bytes(version): name for version, name in zip(versions, ("old", "new"), strict=True)}
    save_project(versions[0], path)
    for _ in range(kills):
        drafts = set(folder.glob(".rebar-*"))
        with subprocess.Popen([sys.executable, __file__, "--save", source, path], stdout=subprocess.PIPE) as saver:
            assert saver.stdout
            time.sleep(random.uniform(0, 4 * float(saver.stdout.readline())))
            assert saver.poll() is None
            saver.kill()
        tally[whole.get(path.read_bytes(), "broken")] += 1
        tally["broken backup"] += backup_of(path).read_bytes() not in whole
        tally["killed with a draft on the disk"] += bool(set(folder.glob(".rebar-*")) - drafts)
    return tally


if __name__ == "__main__":
    if sys.argv[1:2] == ["--save"]:
        _save_for_ever(*map(Path, sys.argv[2:]))
    with tempfile.TemporaryDirectory() as scratch:
        count, given = int(sys.argv[1]) if sys.argv[1:] else 100, Path(sys.argv[2]) if sys.argv[2:] else SMALL
        found = kill_saves(count, given, Path(scratch))
    print(dict(found))
    sys.exit(bool(found["broken"] or found["broken backup"]))
