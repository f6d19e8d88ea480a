"""Against ACI 318-19 (table 18.8.4.3, and 18.8.2.3) and ACI 318-05 (21.5.3.1), with 1 √psi as 0.265 √(kgf/cm²)."""

import pytest

from rebar_studio.codes.joints import Frame, joint_code_for
from rebar_studio.codes.terms import given
from rebar_studio.model.materials import Basis


@pytest.mark.parametrize(
    ("column", "beam", "confined", "psi"),
    [
        (True, True, True, 20),
        (True, True, False, 15),
        (True, False, True, 15),
        (True, False, False, 12),
        (False, True, True, 15),
        (False, True, False, 12),
        (False, False, True, 12),
        (False, False, False, 8),
    ],
)
def test_the_shear_factor_of_401_112(column, beam, confined, psi):
    frame = Frame(along=1 + beam, across=1 + confined, column_continues=column, beam_continues=beam)
    assert joint_code_for(Basis(code="401-112")).shear_factor(frame) == pytest.approx(0.265 * psi, abs=0.08)


@pytest.mark.parametrize("code", ["401-100", "401-80"])
@pytest.mark.parametrize(("along", "across", "psi"), [(2, 2, 20), (1, 2, 15), (2, 0, 15), (1, 1, 12), (1, 0, 12)])
def test_the_older_shear_factor_goes_by_the_confined_faces_alone(code, along, across, psi):
    frame = Frame(along=along, across=across, column_continues=False, beam_continues=False)
    assert joint_code_for(Basis(code=code)).shear_factor(frame) == pytest.approx(0.265 * psi, abs=0.08)


def test_the_strength_of_a_confined_joint():
    """0.85 × 5.3 × √400 × 60 × 80 = 432,480 kgf."""
    strength = joint_code_for(Basis(fc=400.0)).shear_strength(Frame(2, 2, True, True), given("bj", 60), 80)
    assert strength.value == pytest.approx(432.48)


@pytest.mark.parametrize(
    ("materials", "beam_depth", "depth"),
    [({}, 70, 60), ({"fy": 5600.0}, 70, 78), ({"concrete": "all-lightweight"}, 70, 80), ({}, 150, 75)],
)
def test_the_depth_of_a_column_along_bars_of_3_cm(materials, beam_depth, depth):
    assert joint_code_for(Basis(**materials)).column_depth(3.0, beam_depth).value == pytest.approx(depth)
