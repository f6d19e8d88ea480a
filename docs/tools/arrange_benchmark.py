"""Times building and arranging each joint of the example or of a project, or arranges seeded random joints.

python docs/tools/arrange_benchmark.py [PROJECT]
python docs/tools/arrange_benchmark.py --random COUNT [--first SEED] [--cages FILE]
"""

import argparse
import json
import statistics
import sys
import tempfile
import time
from collections import Counter
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from rebar_studio import api
from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.checks.joints import placing_failures
from rebar_studio.files.importing import school
from rebar_studio.geometry.layout import lay_out
from rebar_studio.joints import building
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Joint


def forget() -> None:
    """Empties every cache of the package."""
    for name, module in list(sys.modules.items()):
        for value in vars(module).values() if name.startswith("rebar_studio.") else ():
            if hasattr(value, "cache_clear"):
                value.cache_clear()


def built(project: api.Project, joint: Joint) -> str:
    """Nothing is known beforehand but the layouts of its sections, as it is once the window has shown them."""
    seconds = []
    for _ in range(5):
        forget()
        members = members_of(project, joint)
        for section in (*members.columns, *(beam.section for beam in members.beams)):
            lay_out(section)
        start = time.process_time()
        clashes = len(building.cage_of(project, joint).clashes)
        seconds.append(time.process_time() - start)
    return f"{1000 * statistics.median(seconds):4.0f} ms, {clashes:2} clashes"


def timed(project: api.Project) -> None:
    for joint in project.joints:
        placed, start = replace(joint, arrangement=None), time.process_time()
        arranged = arrange_joint(project, placed)
        seconds = time.process_time() - start
        before, after = built(project, placed), built(project, arranged)
        print(f"{joint.mark:8} placed {before}; in {seconds:.2f} s, arranged {after}")


def random_joints(seeds: range, cages: Path | None) -> None:
    sys.path.insert(0, str(Path(__file__).resolve().parents[2]))
    make = import_module("tests.arranging.random_joints").random_project
    seconds, counts, rules, exported = [], Counter[str](), Counter[str](), []
    for project in map(make, seeds):
        before, start = building.cage_of(project, project.joints[0]), time.process_time()
        project = project.with_items(arrange_joint(project, project.joints[0]))
        seconds.append(time.process_time() - start)
        cage = building.cage_of(project, project.joints[0])
        failed = {finding.rule.id for finding in placing_failures(cage)}
        rules.update(failed)
        counts["no clash as placed"] += not before.clashes
        counts["no clash"] += not cage.clashes
        counts["no other failure from placing either"] += not (cage.clashes or failed)
        with tempfile.TemporaryDirectory() as folder:
            api.export(project, file := Path(folder, "cage.json"))
            exported += json.loads(file.read_bytes())["joints"] * bool(cages)
    print(f"{len(seeds)} joints: {dict(counts)}; median {statistics.median(seconds):.1f} s, most {max(seconds):.1f} s")
    print("Joints with each failure:", dict(rules.most_common()))
    if cages:
        cages.write_text(json.dumps({"units": "cm", "joints": exported}), encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("project", nargs="?")
    parser.add_argument("--random", type=int)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--cages", type=Path)
    given = parser.parse_args()
    if given.random:
        random_joints(range(given.first, given.first + given.random), given.cages)
    else:
        timed(api.load(given.project) if given.project else school())
