import base64
import re
from dataclasses import replace
from datetime import date
from xml.etree import ElementTree

import pytest

from rebar_studio import __version__
from rebar_studio.checks.review import check_item
from rebar_studio.model.annotations import OwnNote, Spot
from rebar_studio.model.demands import Load, Splice
from rebar_studio.model.materials import Basis, Materials
from rebar_studio.model.project import Beam, Project
from rebar_studio.report.building import report_of
from rebar_studio.report.entries import short_names
from rebar_studio.report.html import html_bytes
from rebar_studio.text import set_language
from tests.build import beam, column, lecture_joint, named, project_of
from tests.report.reading import body_of, of_sections, parsed, with_cover_accepted

CAUSES = "Failures and warnings by cause, worst first"


@pytest.fixture(scope="module")
def crowded():
    return lecture_joint()


def test_the_summary_comes_first_and_states_the_basis():
    basis = Basis(code="401-100", seismic="moderate", fc=350.0, coating="epoxy")
    body = body_of(of_sections(column(), column(name="D", cover=3.0), name="Tower", basis=basis))
    assert body.headings[:2] == ["Check report: Tower", "Summary"]
    facts = dict(body.all("table")[0].rows)
    assert "401-100" in facts["Code"]
    assert facts["Frame"] == "Moderate seismic frame"
    assert facts["Materials"].startswith("f'c 350 kgf/cm²; fy 4200") and "Epoxy-coated" in facts["Materials"]
    assert (facts["Date"], facts["Program"]) == (date.today().isoformat(), f"Rebar Studio {__version__}")
    assert facts["Sections: 2"].startswith("Fail 1,")
    assert "‡ marks a limit taken from summaries" in body.under("Summary").text


def test_only_materials_that_differ_are_listed():
    own, same = Materials(fc=420.0, fy=4200.0, seismic="none"), Materials(fc=280.0)
    body = body_of(of_sections(column(materials=own), column(name="D", materials=same), column(name="E")))
    assert body.under("Members with their own materials").rows == [["f'c 420 kgf/cm²; Not a seismic frame", "C"]]


def test_causes_come_worst_first_with_their_members():
    """Cover misses by a half, and the hoops' spacing of 20 against 15 by a quarter."""
    members = column(name="A", ties="#4@20"), column(name="B", cover=3.0), column(name="C", cover=2.0)
    part = body_of(of_sections(*members)).under(CAUSES)
    titles, verdicts = [row[1] for row in part.rows], [row[0] for row in part.rows]
    assert titles.index("Cover") < titles.index("Hoop spacing at the member's ends")
    assert verdicts == sorted(verdicts, key=["Fail", "Warning"].index)
    _, _, count, worst, clause, where = part.rows[titles.index("Cover")]
    assert (count, worst.splitlines()[0], clause, where) == ("8", "2 cm, needs ≥ 4 cm", "20.5.1.3.1 ‡", "C, B")


def test_a_finding_shows_its_clause_formula_numbers_and_verdict():
    """(80 - 2 × (4 + 1.27) - 5 × 2.54) / 4 is about 14, against the greatest of 3.81, 2.67 and 4."""
    findings = body_of(of_sections(column())).under("1. Column C").under("Findings")
    verdict, _, _, value, limit, clause, working = next(it for it in findings.rows if it[1] == "Clear gap between bars")
    assert (verdict, limit, clause) == ("Pass", "≥ 4 cm", "25.2.3 ‡")
    assert float(value.removesuffix(" cm")) == pytest.approx(14.1, abs=0.15)
    assert working == "Limit: max(1.5 db, 4/3 dagg, 4) = max(1.5 × 2.54, 1.333 × 2, 4) = max(3.81, 2.667, 4) = 4"


@pytest.mark.parametrize("code", ["401-112", "401-80", "bridge"])
def test_no_finding_and_no_figure_is_lost(code):
    post = column(ties="#4@14", loads=(Load(p=300.0, mx=40.0),), height=360.0, splice=Splice())
    project = project_of(post, post, east=beam(), north=beam(name="B", cover=3.0), basis=Basis(code=code))
    body = body_of(project)
    for heading, item in (("1. Joint J", "J"), ("2. Column C", "C"), ("4. Beam B", "B")):
        entry = body.under(heading)
        for it in check_item(project, project.find(item)).findings:
            if it.rule.id == "clash":
                continue
            rows = entry.under("Figures" if it.status == "note" else "Findings").rows
            formula = it.limit.formula if it.limit and "=" in it.limit.formula else ""
            wanted = [it.rule.title, it.part, it.detail, *it.figures, it.advice]
            wanted += [*formula.split("; "), *it.measure.split("; ")]
            wanted += [it.limit.clause, "‡" * it.limit.secondary] if it.limit else []
            wanted += [] if it.status == "note" else [it.status.capitalize()]
            texts = [" ".join(" ".join(row).split()) for row in rows]
            assert any(all(" ".join(str(part).split()) in text for part in wanted if part) for text in texts), str(it)


def test_an_unchecked_rule_is_listed_with_the_input_that_it_lacks():
    body = body_of(of_sections(column(), column(name="D", axial_load=100.0)))
    _, rules, _, where = body.under("Rules not checked").row("needs the axial load Pu")
    assert "Stricter ties under high axial load" in rules
    assert where == "C"


def test_an_accepted_finding_stays_with_its_reason_and_reopens_when_it_worsens():
    project = Project(sections=(column(cover=3.9),))
    project = with_cover_accepted(project, project.sections[0], "Plaster adds 2 cm.\nAgreed on site.")
    body = body_of(project)
    assert body.under("Accepted findings").rows == [
        ["Fail", "Cover\n3.9 cm, needs ≥ 4 cm", "4", "Plaster adds 2 cm.\nAgreed on site.", "C"]
    ]
    assert "Cover" not in [row[1] for row in body.under(CAUSES).rows]
    assert body.under("Findings").row("Accepted because: Plaster")[0] == "Fail\nAccepted"
    assert "Reopened findings" not in body.headings

    worse = body_of(project.with_items(column(cover=3.5)))
    assert worse.under("Reopened findings").row("Plaster")[1] == "Cover\n3.5 cm, needs ≥ 4 cm"
    assert "Cover" in [row[1] for row in worse.under(CAUSES).rows]
    assert worse.under("Findings").row("Plaster")[0] == "Fail\nReopened"
    assert "Accepted findings" not in worse.headings


def test_sections_that_differ_only_in_name_share_an_entry():
    project = of_sections(column(name="A"), column(name="B", bars="16-#9"), column(name="C"))
    assert [row[:3] for row in body_of(project).under("Contents").rows] == [
        ["1", "Column", "A, C"],
        ["2", "Column", "B"],
    ]


def test_the_sections_of_one_beam_share_its_name():
    left, middle, right = (replace(beam(), id=it, station=it) for it in ("left", "middle", "right"))
    named_as = [
        list(short_names(own).values()) for own in ([left], [right, left], [left, middle], [left, middle, right])
    ]
    assert named_as == [["G (left end)"], ["G (both ends)"], ["G (left end, midspan)"], ["G"]]


def test_an_acceptance_or_a_span_parts_equal_sections():
    project = of_sections(column(name="A", cover=3.9), column(name="B", cover=3.9), beam(), beam(name="H"))
    whole = (Beam(left=name, middle=name, right=name, span=span) for name, span in (("s2", 700.0), ("s3", 800.0)))
    project = with_cover_accepted(replace(project, beams=tuple(whole)), project.sections[0], "Plaster")
    rows = body_of(project).under("Contents").rows
    assert [row[2] for row in rows] == ["A", "B", "G", "H"]
    assert [row[3] for row in rows[:2]] == ["Warning", "Fail"]


def test_a_long_list_of_members_is_cut_in_the_summary_and_whole_at_the_end():
    names = [f"C{n}" for n in range(20)]
    body = body_of(of_sections(*(column(name=name, cover=3.0) for name in names)))
    assert next(row for row in body.under(CAUSES).rows if row[1] == "Cover")[-1].endswith("C7, … and 12 more")
    assert ["Fail\nCover", ", ".join(names)] in body.under("Full lists of members").rows
    assert ["Stands for", ", ".join(names)] in body.under("Column sections").rows


def test_a_joint_has_plans_and_sections_and_every_clash(crowded):
    body = body_of(crowded)
    entry = body.under("1. Joint J")
    captions = " ".join(it.text for it in entry.all("figcaption"))
    assert all(title in captions for title in ("Plan at the top steel", "Section A-A", "Section B-B", "Beam G"))
    assert "1:" not in captions
    clashes = [it for it in named(check_item(crowded, crowded.joints[0]).findings, "clash") if it.status == "fail"]
    rows = [row for row in entry.under("Findings").rows if row[1].startswith("Steel overlaps")]
    assert 0 < len(rows) < len(clashes)
    lines = re.split("[\n;]", "\n".join(cell for row in rows for cell in row))
    assert all(any(all(bar in line for bar in it.bars) for line in lines) for it in clashes)
    style = parsed(html_bytes(report_of(Project()))).all("style")[0].text
    red = re.search(r"\.(k\d+)\{color:#e00000", style)[1]
    assert any(it.attributes["class"] == red for it in entry.all("path"))


def test_the_required_joints_are_listed_and_the_missing_ones_named():
    post = column()
    rows = body_of(project_of(post, east=beam(), north=beam(name="B"))).under("The six required joints").rows
    assert [row[:2] for row in rows if row[2] != "Missing"] == [["Roof, corner column", "J"]]
    assert len(rows) == 6


def test_bars_are_drawn_at_their_true_size_beside_the_concrete():
    (svg,) = body_of(of_sections(column())).all("svg")
    paths = [it.attributes["d"] for it in svg.all("path")]
    radii = [int(radius) for path in paths for radius in re.findall(r"M\d+ \d+a(\d+) \1 0 0 0 \d+ 0a\1 ", path)]
    longest = max(abs(int(step)) for path in paths for step in re.findall(r"l(-?\d+) 0(?!\d)", path))
    assert len(radii) == 16
    assert 2 * radii[0] / longest == pytest.approx(2.54 / 80, rel=0.01)


def test_loads_bring_their_table_and_the_chart():
    body = body_of(of_sections(column(loads=(Load(name="1.4D", p=300.0, mx=40.5),)), column(name="D")))
    loaded = body.under("1. Column C")
    assert loaded.under("Loads").rows == [["1", "1.4D", "Factored", "300", "40.5", "0", "0", "0"]]
    (image,) = loaded.all("img")
    assert ElementTree.fromstring(base64.b64decode(image.attributes["src"].partition(",")[2])).tag.endswith("svg")
    assert body.under("2. Column D").all("img") == []


def test_what_cannot_be_drawn_still_has_its_findings():
    thin = beam((15, 15), cover=7.0, loads=(Load(mx=1.0),))
    body = body_of(project_of(column(), east=thin))
    for heading in ("1. Joint J", "3. Beam G"):
        entry = body.under(heading)
        assert (entry.all("figure"), entry.text.count("Not drawn: ")) == ([], 1)
        assert entry.under("Findings").row("The steel cannot be laid out")[0] == "Fail"


@pytest.mark.parametrize("typed", ["<b>x</b>", "=1+1", "{A}", '"><script>&amp;', "</title></svg>"])
def test_typed_text_stays_text(typed):
    note = OwnNote(id="n", spots=(Spot(0.5, 0.0, face=0),), offset=(0.0, -30.0), text=typed)
    post = column(name=typed, cover=3.9, annotations=(note,), loads=(Load(name=typed, kind="service"),))
    project = with_cover_accepted(Project(name=typed, sections=(post,)), post, typed)
    root = parsed(html_bytes(report_of(project)))
    (body,) = root.all("body")
    assert root.all("b", "script") == []
    assert root.all("title")[0].text == f"Check report: {typed}"
    assert body.under("Accepted findings").rows[0][-2:] == [typed, typed]
    assert body.under("Loads").rows[0][1] == typed
    assert typed in body.under(f"1. Column {typed}").all("svg")[0].text


def test_the_page_needs_nothing_outside_itself_and_its_links_lead_somewhere(crowded):
    html = html_bytes(report_of(crowded))
    root = parsed(html)
    assert root.all("script", "link", "iframe", "object") == []
    assert not re.search(rb"https?:|url\(|@import", html)
    ids = [it.attributes["id"] for it in root.all() if "id" in it.attributes]
    assert len(ids) == len(set(ids))
    assert {it.attributes["href"] for it in root.all("a")} == {f"#{name}" for name in ids}


def test_it_is_in_the_language_of_messages_not_that_of_the_sheets():
    project = of_sections(column())
    assert project.sheets.language == "zh_TW"
    assert not re.search("[\u4e00-\u9fff]", body_of(project).text)
    set_language("zh_TW")
    root = parsed(html_bytes(report_of(project)))
    assert root.all("html")[0].attributes["lang"] == "zh-TW"
    assert "摘要" in root.headings and "主筋 16-#8" in root.all("svg")[0].text


def test_an_empty_project_says_that_nothing_passes():
    facts = dict(body_of(Project()).all("table")[0].rows)
    assert facts["All findings"] == "Fail 0, Warning 0, Not checked 0, Pass 0"
