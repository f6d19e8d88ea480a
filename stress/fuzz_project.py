"""Feeds typed points, or mutated project files, to the program. Anything but a result or an InputError is a find.

python -m stress.fuzz_project typed|project SECONDS [--seed N] [--keep FOLDER]
"""

import _thread
import cmath
import copy
import json
import threading
import time
import traceback
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from rebar_studio.checks.review import check_item
from rebar_studio.drawing.joint.sheet import sheets_of
from rebar_studio.drawing.section.sheet import section_drawing
from rebar_studio.editing import typed
from rebar_studio.errors import InputError
from rebar_studio.files.example import example
from rebar_studio.files.project_file import project_bytes, project_in
from rebar_studio.model.edits import sections_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project

HANG = 20  # seconds of processor time for one input
FIXTURES = Path(__file__).parents[1] / "tests" / "fixtures"
PIECES = [*"0123456789..,,<<@@-+ xX*#D~eE\n\0٣²½，＜＠１", "cm", "mm", "#8", "D25", "nan", "inf", "1e9", "9" * 400]
TYPED = ["10,20", "@-3.5,4", "@10<45", "80x80", "40mm", "8-#8", "#8@15", "2#4@100-150", "D25", "@"]
NUMBERS = [0, -1, 1, 2, 3, 4, 9, 15, 30, 60, 100, 200, 360, 400, 500, 1000, 2000, -2000, 10**30]
ODD: list[Any] = [
    None,
    True,
    "",
    "<b>",
    "=1+1",
    "../x",
    "{0}",
    "\ud800",
    "\0",
    "名" * 80,
    "x" * 20_000,
    [],
    {},
    [[]],
    1e-300,
]
ODD += [float("nan"), float("inf"), 1e308, "#3", "#18"]
Place = tuple[Any, Any]  # a list or an object, and a key of it


def typed_text(random: Random) -> bytes:
    parts = list(random.choice(TYPED)) if random.random() < 0.7 else []
    for _ in range(random.randint(1, 3 if parts else 10)):
        at = random.randint(0, len(parts))
        parts[at : at + random.randint(0, 1)] = random.choice(PIECES) * random.choice((0, 1, 1, 1, 1, 1, 2, 30))
    return "".join(parts).encode()


def try_typed(content: bytes) -> str:
    text, outcome = content.decode(), "refused"
    typed.is_point(text)
    for units in ("cm", "mm"):
        with suppress(InputError):
            assert cmath.isfinite(typed.parse_point(text, units, 1 + 1j))
            outcome = "read"
        with suppress(InputError):
            assert all(map(cmath.isfinite, typed.parse_sizes(text, units, 1, 4)))
            outcome = "read"
        for parse in (typed.parse_amount, typed.parse_ties_in):
            with suppress(InputError):
                parse(text, units)
                outcome = "read"
    return outcome


@cache
def _seeds() -> list[Project]:
    """Each is one joint with its members, or one section, so that most mutations meet."""
    seeds = []
    for whole in (example(), *(project_in(path.read_bytes()) for path in sorted(FIXTURES.glob("*.rebar")))):
        seeds += [replace(whole, sections=(it,), joints=(), beams=()) for it in whole.sections[:4]]
        for joint in whole.joints:
            beams = tuple(it for it in whole.beams if set(it.sections) & set(sections_of(joint)))
            ids = {*sections_of(joint), *(name for beam in beams for name in beam.sections)}
            sections = tuple(it for it in whole.sections if it.id in ids)
            seeds.append(replace(whole, sections=sections, joints=(joint,), beams=beams))
    return seeds


def _places(value: Any) -> Iterator[Place]:
    for key in list(value) if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from _places(value[key])


def _mutate(document: Any, random: Random) -> None:
    places = list(_places(document))
    name = random.choice(sorted({key for _, key in places if isinstance(key, str)}))  # rare entries as often as others
    alike = [place for place in places if place[1] == name]
    holder, key = random.choice(alike)
    if random.random() < 0.5:
        holder, key = random.choice([(holder, key), *_places(holder[key])])
    value, chance = holder[key], random.random()
    if chance < 0.1:
        holder[key] = copy.deepcopy(random.choice(ODD))
    elif chance < 0.2:
        del holder[key]
    elif isinstance(value, bool):
        holder[key] = not value
    elif isinstance(value, int | float) or value is None:
        near = (value or 1) * random.choice((-1, 0.1, 0.5, 0.999, 2, 10))
        holder[key] = random.choice((random.choice(NUMBERS), round(near) if type(value) is int else near))
    elif isinstance(value, list) and value:
        holder[key] = copy.deepcopy(random.choice((value[::-1], value[1:], value[:1], value * 2, [])))
    else:
        holder[key] = copy.deepcopy(random.choice(_known().get(name, [value])))


@cache
def _known() -> dict[str, list[Any]]:
    """The values that each entry has anywhere in the seeds."""
    found: dict[str, dict[str, Any]] = {}
    for seed in _seeds():
        for holder, key in _places(json.loads(project_bytes(seed))):
            if isinstance(key, str):
                found.setdefault(key, {})[repr(holder[key])] = holder[key]
    return {key: list(values.values()) for key, values in found.items()}


def project_text(random: Random) -> bytes:
    document = json.loads(project_bytes(random.choice(_seeds())))
    for _ in range(random.choice((1, 1, 2, 3, 5))):
        with suppress(OverflowError):
            _mutate(document, random)
    content = json.dumps(document).encode()
    if random.random() < 0.1:
        at = random.randrange(len(content))
        inserted = random.choice((b"", b"\xff", b"[" * 5000, b"9" * 5000, random.randbytes(3)))
        content = content[:at] + inserted + content[at + random.choice((0, 1, 50, len(content))) :]
    return content


def try_project(content: bytes) -> str:
    try:
        project = project_in(content)
    except InputError as error:
        assert 0 < len(str(error)) < 200_000
        return "refused"
    assert project_in(project_bytes(project)) == project
    for item in project.items:
        for finding in check_item(project, item).findings:
            str(finding)
    if not project.items or (project.joints and len(content) % 8):  # a sheet takes as long as many checks
        return "checked"
    with suppress(InputError):
        item = project.items[-1]
        sheets_of(project, item) if isinstance(item, Joint) else section_drawing(project, item)
    return "checked and drawn"


def fuzz(
    make: Callable[[Random], bytes], attempt: Callable[[bytes], str], seconds: float, seed: int, keep: Path
) -> int:
    random, tally, end, began = Random(seed), Counter[str](), time.monotonic() + seconds, [float("inf")]
    finds: set[object] = set()

    def watch() -> None:
        while True:
            time.sleep(1)
            if time.process_time() - began[0] > HANG:
                _thread.interrupt_main()

    threading.Thread(target=watch, daemon=True).start()
    while time.monotonic() < end:
        content, began[0] = make(random), time.process_time()
        try:
            tally[attempt(content)] += 1
        except (Exception, KeyboardInterrupt) as error:
            if isinstance(error, KeyboardInterrupt) and time.process_time() - began[0] <= HANG:
                break
            began[0] = float("inf")
            tally["finds"] += 1
            if (fault := (type(error), traceback.extract_tb(error.__traceback__)[-1][:2])) not in finds:
                finds.add(fault)
                (path := keep / f"find-{seed}-{len(finds)}.txt").write_bytes(content)
                print(path, "".join(traceback.format_exception(error, limit=-5)), sep="\n", flush=True)
    print(f"{tally.total()} inputs in {time.process_time():.0f} s of processor time: {dict(tally)}")
    return int(bool(finds))


if __name__ == "__main__":
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("what", choices=("typed", "project"))
    parser.add_argument("seconds", type=float)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, default=Path(), help="the folder for the inputs that found something")
    given = parser.parse_args()
    pair = (typed_text, try_typed) if given.what == "typed" else (project_text, try_project)
    raise SystemExit(fuzz(*pair, given.seconds, given.seed, given.keep))
