import errno
import json
import os
from dataclasses import replace
from pathlib import Path

import pytest

from rebar_studio.errors import InputError
from rebar_studio.files.project_file import VERSION, load_project, save_project
from rebar_studio.model.joint import Framing, Joint
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Polygon, Rectangle
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import FaceCover, Section
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.model.steel import BarRing, Crosstie, FreeBar, Hoop, Perimeter, RoundTie, Row, SideBars, UStirrup

FORMAT_1 = Path(__file__).parent.parent / "fixtures" / "format-1.rebar"
BOX = Polygon(((-50, -50), (50, -50), (50, 50), (-50, 50)), (((-20, -20), (20, -20), (0, 20)),))
ROWS = (Row("t", "#8", 3, "top"), Row("t2", "#7", 2, "top", 2), Row("b", "#8", 3, "bottom"), SideBars("s", "#4", 2))

# One of everything that format 1 can hold.
EVERYTHING = Project(
    name="許功蓋國小",
    basis=Basis(seismic="none", exposure="outdoors", fc=350, fy=5000, fyt=2800, aggregate=2.5),
    sheets=SheetSettings(paper="A2", units="mm", language="en"),
    sections=(
        Section(
            id="square",
            name="C1",
            member="column",
            outline=Rectangle(80, 70),
            cover=5,
            face_covers=(FaceCover(2, 7.5),),
            bars=(Perimeter("p", "#8", 3, 3, 4),),
            ties=(
                Hoop("h", "#4", ("p.1", "p.3", "p.5", "p.7"), "p.5"),
                Crosstie("c", "#4", ("p.2", "p.6"), (180, 135), "left"),
            ),
            spacing=12.5,
            mid_spacing=15,
            mid_tie_size="#3",
            axial_load=320,
        ),
        Section(
            id="round",
            name="C2",
            member="column",
            outline=Circle(70),
            bars=(BarRing("r", "#10", 6, bundle=2),),
            ties=(RoundTie("s", "#4", ("r.1", "r.3", "r.5"), "spiral"),),
        ),
        Section(
            id="box", name="P1", member="column", outline=BOX, bars=(FreeBar("f", "#11", 40, -40.5, True, bundle=3),)
        ),
        Section(
            id="end",
            name="G1",
            member="beam",
            station="left",
            outline=Rectangle(40, 90),
            bars=ROWS,
            ties=(UStirrup("u", "#4", ("t.1", "b.1", "b.3", "t.3")), Crosstie("cap", "#4", ("t.1", "t.3"))),
        ),
    ),
    beams=(Beam(left="end", middle="end", right="end", span=620, support_width=70),),
    joints=(
        Joint(
            id="j",
            mark="B1-3'3",
            level="floor",
            column_below="square",
            column_above="round",
            west=Framing("end", -10, 5),
            north=Framing("end"),
            anchorage="head",
            slab=15,
            side_bar_embedment=20,
        ),
    ),
)


def test_a_project_of_format_1_opens_whole():
    assert load_project(FORMAT_1) == EVERYTHING


@pytest.mark.parametrize("name", ["p.rebar", "桌面/配筋 工具.rebar"])
def test_what_is_saved_comes_back(tmp_path, school, name):
    path = tmp_path / name
    path.parent.mkdir(exist_ok=True)
    for project in (EVERYTHING, school):
        save_project(project, path)
        assert load_project(path) == project
    assert list(path.parent.iterdir()) == [path]


def test_the_file_is_readable(tmp_path):
    save_project(EVERYTHING, tmp_path / "p.rebar")
    text = (tmp_path / "p.rebar").read_text(encoding="utf-8")
    assert '"name": "許功蓋國小"' in text
    assert max(map(len, text.splitlines())) < 180


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.update(version=VERSION + 1), "A newer Rebar Studio saved this file"),
        (lambda d: d.update(version="1"), "The format version is missing or damaged"),
        (lambda d: d.update(format="other"), "not a Rebar Studio project"),
        (lambda d: d["project"]["sections"][0].update(cover="4"), r'sections\[0\] \(C1\).cover: The value "4" is not'),
        (lambda d: d["project"]["sections"][0].update(cover=-1), r"sections\[0\] \(C1\): The cover"),
        (lambda d: d["project"]["sections"][0].update(cover=float("nan")), r"sections\[0\] \(C1\)"),
        (lambda d: d["project"]["sections"][0].update(covr=5), "covr: This entry is not part of the format"),
        (lambda d: d["project"]["sections"][1].pop("outline"), r"\(C2\).outline: An entry is missing"),
        (lambda d: d["project"]["sections"][1]["bars"][0].update(size="#13"), r"bars\[0\]: #13 is not a CNS"),
        (lambda d: d["project"]["joints"][0].update(column_below="gone"), "There is no column gone"),
        (lambda d: d["project"]["basis"].update(code="999"), "does not have the code 999"),
    ],
)
def test_a_wrong_entry_is_named(tmp_path, change, message):
    document = json.loads(FORMAT_1.read_bytes())
    change(document)
    (tmp_path / "p.rebar").write_text(json.dumps(document), encoding="utf-8")
    with pytest.raises(InputError, match=rf"p\.rebar: .*{message}"):
        load_project(tmp_path / "p.rebar")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FORMAT_1.read_bytes()[:700], "cut off at line"),
        (b"", "not a Rebar"),
        (b"[1]", "not a Rebar"),
        (b"\xff\xfe\xfd", "not a"),
    ],
    ids=["cut off", "empty", "other JSON", "binary"],
)
def test_a_damaged_or_foreign_file(tmp_path, content, message):
    (tmp_path / "p.rebar").write_bytes(content)
    with pytest.raises(InputError, match=message):
        load_project(tmp_path / "p.rebar")


def test_a_full_disk_leaves_the_earlier_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "full")

    path = tmp_path / "p.rebar"
    save_project(EVERYTHING, path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="Cannot be written: the disk is full"):
        save_project(replace(EVERYTHING, name="later"), path)
    assert list(tmp_path.iterdir()) == [path]
    assert load_project(path) == EVERYTHING
