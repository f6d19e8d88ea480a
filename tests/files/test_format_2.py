import json
from pathlib import Path

from rebar_studio import api
from rebar_studio.files.project_file import load_project
from rebar_studio.joints.building import cage_of
from rebar_studio.model.annotations import OwnDimension, OwnNote, Spot
from rebar_studio.model.joint import Framing, Joint
from rebar_studio.model.outlines import Ell, Hollow, Rectangle, Tee
from rebar_studio.model.pins import AddedBar, BarPin, SetPin, TiePin
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Around, Crosstie, FaceRow, FreeBar, Hoop, Perimeter, Row, UStirrup, Variation

FORMAT_2 = Path(__file__).parent.parent / "fixtures" / "format-2.rebar"

# One of everything that format 2 adds.
EVERYTHING = Project(
    name="手繪斷面",
    sections=(
        Section(
            id="square",
            name="C1",
            member="column",
            outline=Rectangle(70.0, 70.0),
            bars=(Perimeter("p", "#8", 3, 3, lap="inward"),),
            variations=(Variation("p.2", size="#10", lap="beside"), Variation("p.6", bundle=2, shift=(1.5, 0.0))),
            ties=(Hoop("h", "#4", ("p.1", "p.3", "p.5", "p.7")), Crosstie("c", "#4", ("p.4", "p.8"))),
            annotations=(
                OwnDimension("d", (Spot(0.0, 1.0, bar="p.1"), Spot(0.5, 0.0, face=2)), (-12.0, 0.0), "upright"),
                OwnNote("n", (Spot(10.0, 5.0),), (40.0, 20.0), "搭接\n{A} 50%%c"),
            ),
        ),
        Section(
            id="ell",
            name="C2",
            member="column",
            outline=Ell(100.0, 90.0, 40.0, 45.0),
            bars=(FaceRow("r", "#7", 4, 0, (True, False)), FaceRow("s", "#7", 2, 0, places=4, inset=6.0)),
            variations=(Variation("r.2", omitted=True),),
            tie_size="#3",
        ),
        Section(
            id="box",
            name="P1",
            member="column",
            outline=Hollow(160.0, 140.0, 40.0, 35.0),
            bars=(Around("a", "#10", 40, spacing=20.0), FreeBar("f", "#8", 60.0, 0.0, facing=180.0)),
        ),
        Section(
            id="tee",
            name="G1",
            member="beam",
            outline=Tee(90.0, 70.0, 45.0, 15.0, "left"),
            bars=(Row("t", "#8", 3, "top"), Row("b", "#8", 3, "bottom")),
            ties=(
                UStirrup("u", "#4", ("t.1", "b.1", "b.3", "t.3")),
                Crosstie("cap", "#4", ("t.1", "t.3"), (90, 135), "left"),
            ),
        ),
    ),
    joints=(
        Joint(
            id="j",
            mark="J1",
            level="roof",
            column_below="square",
            east=Framing("tee"),
            pins=(
                BarPin("E-T1.2", place=(-6.0, -6.54), end=-20.0, turn=15.0),
                BarPin("E-B1.1", anchorage="head"),
                AddedBar("E-X1", "east", "top", "#6", (-6.0, -14.0)),
                SetPin("H7", -47.0),
                SetPin("HX1", -35.0, added=True),
                TiePin(Crosstie("H8.2", "#4", ("C4", "C9"), (135, 135), "left")),
                TiePin(Hoop("H8.3", "#4", ("C2", "C4", "C6", "C9")), added=True),
            ),
        ),
    ),
)


def test_a_project_of_format_2_opens_whole():
    assert json.loads(FORMAT_2.read_bytes())["version"] == 2
    assert load_project(FORMAT_2) == EVERYTHING


def test_its_pins_still_name_its_steel():
    project = load_project(FORMAT_2)
    cage = cage_of(project, project.joints[0])
    assert cage.idle_pins == ()
    assert cage.bar_by_id["E-T1.2"].points[0, 1:].round(6).tolist() == [-6, -6.54]
    assert [it["name"] for it in api.check(project)["sections"]] == ["C1", "C2", "P1", "G1"]
