import base64
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest

from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.congestion.figures import congestion_of
from rebar_studio.congestion.ranking import ranking
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import Framing
from rebar_studio.plotting.report_pdf import pdf_bytes
from rebar_studio.report.building import report_of
from rebar_studio.report.congestion import ranking_blocks
from rebar_studio.report.html import html_bytes
from tests.build import beam, column, project_of
from tests.report.reading import body_of, of_sections, parsed, pdf_pages


@pytest.fixture(scope="module")
def project():
    """A light joint, a corner joint whose lanes are under 20 cm, and one without a cage."""
    post, girder = column((60, 60), "4-#8", (2, 2), crossties=(0, 0)), beam((40, 60), "2-#8", "2-#8", "#4@10")
    thin, full = beam((15, 15), name="T", cover=7.0), beam((40, 60), "4-#8", "4-#8", name="F")
    project = project_of(post, post, east=girder, west=thin, north=full)
    (joint,) = project.joints
    joints = (
        replace(joint, id="a", mark="Light", west=joint.east, north=None),
        replace(joint, id="b", mark="<b>Full</b>", west=None),
        replace(joint, id="c", mark="Thin"),
    )
    return replace(project, joints=joints, vibrator=20.0)


@pytest.fixture(scope="module")
def report(project):
    return report_of(project)


@pytest.fixture(scope="module")
def body(report):
    return parsed(html_bytes(report)).all("body")[0]


def test_the_summary_ranks_the_joints_and_says_how(body):
    part = body.under("Joints by congestion")
    assert [row[:2] for row in part.rows] == [["1", "Thin"], ["2", "<b>Full</b>"], ["3", "Light"]]
    assert [row[3] for row in part.rows] == ["It has no cage", "Not arranged", "Not arranged"]
    assert [row[-1].splitlines()[-1] for row in part.rows[1:]] == ["A 20 cm head does not pass", "A 20 cm head passes"]
    assert ["Worst of its kind" in row[2] for row in part.rows] == [False, True, False]
    assert "Worst first: " in part.text


def test_a_joint_has_its_figures_and_a_map_to_scale(project, body):
    part, figures = (
        body.under("1. Joint Light").under("Congestion"),
        congestion_of(members_of(project, project.joints[0])),
    )
    facts = dict(part.rows)
    assert (facts["Arrangement"], facts["Rank"], facts["Clashes"]) == ("Not arranged", "3 of 3, worst first", "0")
    assert float(facts["Largest shaft"].split()[0]) == figures.shaft.diameter
    assert "Too narrow for 2 cm aggregate" in part.text
    svg = ElementTree.fromstring(base64.b64decode(part.all("img")[0].attributes["src"].partition(",")[2]))
    assert svg.get("viewBox") == "-3900 -3900 7800 7800"
    steps = [int(it) for it in re.findall(r"-?\d+", svg[0][-1].get("d").partition("l")[2])]
    assert sum(map(abs, steps[::2])) / 2 == pytest.approx(100 * figures.shaft.diameter, abs=3)


def test_there_is_no_map_without_a_cage_and_no_ranking_without_joints(body):
    assert "Congestion" not in body.under("3. Joint Thin").headings
    assert "Joints by congestion" not in body_of(of_sections(column())).headings


def test_the_pdf_says_the_same(qapp, report, capfd):
    runs = [run for page in pdf_pages(pdf_bytes(report)) for run in page]
    assert runs.count("Joints by congestion") == 1
    assert runs.count("Free space in plan, looking down through all layers; north is up") == 2
    assert capfd.readouterr().err == ""


def test_it_tells_an_arranged_joint_from_one_that_was_edited_since(project):
    arranged = arrange_joint(project, project.joints[0], effort=0.1)
    edited = replace(arranged, id="e", mark="Edited", east=Framing("G", 3.0))
    rows = ranking_blocks(ranking(replace(project, joints=(arranged, edited))), {"a": "", "e": ""})[-1].rows
    assert {row.cells[1][0].text: row.cells[3][0].text for row in rows} == {
        "Light": "Arranged",
        "Edited": "Needs arranging again",
    }
