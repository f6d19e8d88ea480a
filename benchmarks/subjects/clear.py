"""The share of random joints that arranging clears."""

import time
from collections.abc import Iterator
from importlib import import_module
from statistics import median

from benchmarks.building import Building
from benchmarks.table import Row, quantity
from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.checks.joints import placing_failures
from rebar_studio.joints.building import cage_of

SEEDS = range(3000, 3200)  # the search was tuned on those from 0


def measure(building: Building) -> Iterator[Row]:
    spans, at_first, clear, sound = [], 0, 0, 0
    for project in map(import_module("tests.arranging.random_joints").random_project, SEEDS):
        at_first += not cage_of(project, project.joints[0]).clashes
        start = time.process_time()
        project = project.with_items(arrange_joint(project, project.joints[0]))
        spans.append(time.process_time() - start)
        cage = cage_of(project, project.joints[0])
        clear += not cage.clashes
        sound += not (cage.clashes or any(True for _ in placing_failures(cage)))
    share = 100 / len(SEEDS)
    note = f"{quantity(share * at_first, '%')} before"
    yield Row(f"{len(SEEDS)} random joints: no clash once arranged", share * clear, "%", least=95, note=note)
    yield Row("The same: no other failure that arises in the joint either", share * sound, "%")
    yield Row("The same: arranging, median", median(spans), "s", note=f"slowest {quantity(max(spans), 's')}")
