"""The five forms of confinement class on the canvas. The figures are those of the published worked cases."""

import re
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from rebar_studio.ui.editor.marks import Marks
from tests import build


@pytest.fixture
def written(monkeypatch):
    """Gives the texts that the canvases paint, as they paint them."""
    texts = []

    def watch(name, read):
        paint = getattr(Marks, name)

        def watched(marks, *given, **how):
            texts.extend(read(*given))
            return paint(marks, *given, **how)

        monkeypatch.setattr(Marks, name, watched)

    for name in ("label", "tag"):
        watch(name, lambda places, text, colour: [text])
    for name in ("card", "lines"):
        watch(name, lambda lines: [text for _, text in lines])

    def of(canvas):
        QApplication.processEvents()
        texts.clear()
        canvas.grab()
        return list(texts)

    return of


def by_bar(texts):
    """The label of each bar, top ones first. Bars that are close and alike share one."""
    found = filter(None, (re.fullmatch(r"(?:(\d+) × )?((?:[CU] )?[012](?:\.\d+)?)", text) for text in texts))
    return [it[2] for it in found for _ in range(int(it[1] or 1))]


def classes_of(user, project, item_id=None):
    user.open(project, item_id)
    user.click(user.space.switches.buttons["classes"])


def beam_of(code, top, stirrups="#4@20"):
    """That of the detailing standard's appendix B, example 1."""
    return Project(basis=Basis(code=code, seismic="none"), sections=(build.beam((35, 60), top, "2-#8", stirrups),))


@pytest.mark.parametrize(("stirrups", "factor"), [("#4@20", "2"), ("#4@8", "1")])
def test_401_80_gives_each_bar_its_factor(drafter, written, stirrups, factor):
    classes_of(drafter, beam_of("401-80", "4-#9", stirrups))
    texts = written(drafter.space.section_canvas)
    assert [text.split()[-1] for text in by_bar(texts)][:4] == [factor] * 4
    assert any(f"Factor = {factor}\n" in text and "Atr = " in text for text in texts)


def test_a_later_edition_gives_the_class_the_figure_and_the_gap_that_decided(drafter, written):
    """5-#9 in 35 cm are less than db = 2.87 apart. The two bottom bars reach the cap of 2.5."""
    classes_of(drafter, beam_of("401-112", "5-#9", "#4@10"))
    texts = written(drafter.space.section_canvas)
    assert ([text[0] for text in by_bar(texts)], by_bar(texts)[-1]) == (list("UUUUUCC"), "C 2.5")
    assert any(text.startswith("U: 5 bars unconfined, by clear spacing") and "≥ 2.87 cm" in text for text in texts)
    assert any(text.startswith("top #9 bars") and "Atr 2.53 cm² at 10 cm" in text for text in texts)


def test_the_measurements_are_those_of_the_bar_that_is_picked(drafter, written):
    classes_of(drafter, beam_of("401-112", "5-#9", "#4@10"))
    drafter.at(next(bar.at for bar in drafter.layout.bars if bar.role == "bottom"))
    texts = written(drafter.space.section_canvas)
    assert any(text.startswith("bottom #8 bars: (cb + Ktr)/db = 2.5") for text in texts)


def test_the_bridge_code_says_that_it_has_no_classes(drafter, written):
    classes_of(drafter, beam_of("bridge", "4-#9"))
    assert "No confinement class applies here." in written(drafter.space.section_canvas)


def test_a_plan_gives_each_face_and_a_section_each_group_of_hooks(drafter, written):
    """The beam's 60 cm is ¾ of 80. Its nine #10 top bars need Ath of 0.4 × 9 × 8.14 = 29.3, and seven need 22.8."""
    drafter.open(build.lecture_joint(), "J")
    plan, side = drafter.space.panes.canvases
    assert not any("ψ" in text or "60 cm" in text for text in written(plan) + written(side))
    drafter.click(drafter.space.switches.buttons["classes"])
    assert (written(plan).count("C  60 ≥ 60 cm"), written(plan).count("U  0 < 60 cm")) == (1, 3)
    top, bottom = (text for text in written(side) if "ψ" in text)
    assert (top.startswith("ψr 1.6"), "< 0.4 Ahs = 29.3" in top, "0.4 Ahs = 22.8" in bottom) == (True, True, True)


def test_a_face_whose_beam_has_no_span_is_not_classed(drafter, written):
    project = build.lecture_joint()
    classes_of(drafter, replace(project, beams=(replace(project.beams[0], span=None),)), "J")
    assert "? no span" in written(drafter.space.panes.canvases[0])


def test_a_figure_highlights_its_bars_and_draws_the_distance_behind_it(drafter):
    drafter.open(beam_of("401-112", "4-#9"))
    finding, highlight = drafter.finding("development-length"), drafter.space.canvas.highlight
    assert len(highlight.regions) == len(finding.bars) > 0
    distance, length = (float(part.removesuffix(" cm")) for part in highlight.caption.split(" → "))
    assert (distance, length) == pytest.approx((abs(finding.span.end - finding.span.start), finding.value), abs=0.01)
