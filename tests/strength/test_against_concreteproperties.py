"""An independent program, given the same stress block."""

import cmath
import math

import numpy as np
import pytest

from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Ell, Hollow, Rectangle, Tee
from rebar_studio.strength.bending import bending_strength, probable_moment
from rebar_studio.strength.interaction import interaction, usages
from tests.build import column
from tests.strength.shapes import drawn, ring, row

pytest.importorskip("concreteproperties", reason="it has no release for this Python")
from concreteproperties.results import UltimateBendingResults

from benchmarks.subjects.strength import reference_section

SECTIONS = {
    "rectangle": column(bars="24-#10", faces=(7, 7)),
    "beam": drawn(Rectangle(35, 60), [*row(4, -24, 11), *row(2, -18, 11), *row(2, 24, 11)], "beam"),
    "T": drawn(Tee(90, 70, 35, 10), [*row(4, -29, 11), *row(4, -22, 11), *row(3, 29, 11)], "beam", "#11"),
    "circle": ring(),
    "box": drawn(Hollow(120, 160, 20, 25), [*row(6, 73, 53), *row(6, -73, 53), *row(2, 25, 53), *row(2, -25, 53)]),
}
ELL = drawn(Ell(80, 100, 30, 30), [-34 - 44j, 34 - 44j, 34 - 26j, -16 - 26j, -16 + 44j, -34 + 44j, -34 + 0j])
CONCRETES = [(280, 0.85), (420, 0.75)]


@pytest.mark.parametrize(("fc", "beta1"), CONCRETES)
@pytest.mark.parametrize("name", SECTIONS)
def test_nominal_moments(name, fc, beta1):
    layout = lay_out(SECTIONS[name])
    reference = reference_section(layout, fc, beta1=beta1)
    for theta, toward, load in ((0, 1j, 0), (math.pi, -1j, 0), (0, 1j, 200)):
        expected = reference.ultimate_bending_capacity(theta, load * 1000).m_xy / 1e5
        assert bending_strength(layout, Basis(fc=fc), toward, load).nominal == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize(("theta", "toward"), [(0, 1j), (math.pi, -1j)])
@pytest.mark.parametrize("name", SECTIONS)
def test_every_point_of_the_curve(name, theta, toward):
    layout = lay_out(SECTIONS[name])
    points = reference_section(layout).moment_interaction_diagram(theta, n_points=12, progress_bar=False).results[::-1]
    curve = interaction(layout, Basis(), toward, np.array([min(point.d_n, 1e9) for point in points])).nominal
    loads, moments = np.array([(point.n / 1e3, point.m_x * toward.imag / 1e5) for point in points]).T
    assert curve.loads == pytest.approx(loads, rel=0.01, abs=0.001 * loads.max())
    assert curve.moments == pytest.approx(moments, rel=0.01, abs=0.001 * moments.max())


def test_probable_moment():
    layout = lay_out(SECTIONS["rectangle"])
    expected = reference_section(layout, fy=5250).ultimate_bending_capacity(0, 400_000).m_xy / 1e5
    assert probable_moment(layout, Basis(), 1j, 400) == pytest.approx(expected, rel=0.01)


@pytest.mark.parametrize("section", [ELL, SECTIONS["box"], SECTIONS["T"]], ids=["L", "box", "T"])
def test_their_biaxial_failures_lie_on_our_surface(section):
    layout = lay_out(section)
    reference, loads = reference_section(layout), []
    for theta in (-2.6, -1.0, 0.4, 2.0):
        for depth in (20, 45):
            blank = UltimateBendingResults(default_units=reference.default_units, theta=theta)
            point = reference.calculate_ultimate_section_actions(depth, blank)
            loads.append(Load(p=point.n / 1e3, mx=point.m_x / 1e5, my=point.m_y / 1e5))
    assert [usage.nominal.value for usage in usages(layout, Basis(), loads)] == pytest.approx([1] * 8, rel=0.01)


def test_at_our_turned_axis_they_find_no_moment_the_other_way():
    layout = lay_out(ELL)
    ours = bending_strength(layout, Basis(), 1j, 100)
    theirs = reference_section(layout).ultimate_bending_capacity(math.radians(ours.turn), 100_000)
    assert abs(ours.turn) > 10
    assert theirs.m_x / 1e5 == pytest.approx(ours.nominal, rel=0.01)
    assert abs(cmath.phase(complex(theirs.m_x, theirs.m_y))) < 0.01
