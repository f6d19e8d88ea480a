import pytest

from rebar_studio.codes import EDITIONS, edition_for
from rebar_studio.codes.detailing.edition import Core
from rebar_studio.codes.scope import beyond_scope
from rebar_studio.errors import InputError
from rebar_studio.model.bars import bar_size
from rebar_studio.model.materials import Basis


def code(**basis):
    return edition_for(Basis(**basis))


@pytest.mark.parametrize(
    ("fy", "db", "side", "hx", "spacing"),
    [(4200, 2.54, 80, 35, 10), (4200, 2.54, 80, 26, 13), (4200, 3.22, 50, 9, 12.5), (5600, 2.54, 80, 15, 12.7)],
)
def test_hoop_spacing(fy, db, side, hx, spacing):
    assert code(fy=fy).hoop_spacing(db, side, hx, 1.27).value == pytest.approx(spacing)


def test_hoop_area_of_the_2013_exam_question():
    per_cm = code(fyt=2800).hoop_area(Core(2500, 42 * 42), 42, 1).value
    assert (per_cm, 5 * 1.267 / per_cm) == pytest.approx((0.526, 12.08), rel=0.01)


@pytest.mark.parametrize(
    ("bar", "spacings"),
    {"#5": [25], "#6": [30], "#7": [35], "#8": [40, 40], "#9": [45, 45], "#10": [45, 51], "#14": [0, 60, 68]}.items(),
)
def test_tie_spacings_of_table_6_of_the_detailing_standard(bar, spacings):
    for tie, printed in zip(("#3", "#4", "#5"), spacings, strict=False):
        if printed:
            limit = code(code="401-80").tie_spacing(bar_size(bar).diameter, bar_size(tie).diameter, 100)
            assert int(limit.value) == printed


@pytest.mark.parametrize(
    ("fc", "load", "high"), [(280, 537, False), (280, 538, True), (280, None, None), (710, None, True)]
)
def test_high_load_is_never_assumed_away(fc, load, high):
    assert code(fc=fc).high_load(6400, load) is high


@pytest.mark.parametrize(
    ("edition", "clause", "secondary"),
    [("401-112", "25.2.1", True), ("401-100", "", True), ("401-80", "2.5.1", False), ("bridge", "7.1.4", False)],
)
def test_a_limit_says_where_it_comes_from(edition, clause, secondary):
    limit = code(code=edition).gap_in_layer(3.22)
    assert (limit.clause, limit.secondary) == (clause, secondary)


@pytest.mark.parametrize(
    ("basis", "size", "said"),
    [
        (Basis(), "#12", []),
        (Basis(code="401-80"), "#12", ["401-80 does not have the size D39"]),
        (Basis(code="bridge", fy=5000), "#8", ["bridge allows fy up to 4200 here"]),
        (Basis(fc=840), "#8", ["401-112 counts f'c only up to 700"]),
        (Basis(fc=175), "#8", ["401-112 needs f'c of 210 or more"]),
    ],
)
def test_what_lies_beyond_an_edition_is_said(basis, size, said):
    assert list(map(str, beyond_scope(basis, bar_size(size)))) == said


@pytest.mark.parametrize(
    ("given", "question"),
    [
        ({"fc": 28}, "28 looks like MPa. Did you mean 280"),
        ({"fc": 4000}, "psi. Did you mean 280"),
        ({"fy": 420}, "4200"),
    ],
)
def test_a_strength_in_another_unit_is_questioned(given, question):
    with pytest.raises(InputError, match=question):
        Basis(**given)


def test_an_unknown_edition_is_refused():
    with pytest.raises(InputError, match=f"does not have the code 318-19; it has {', '.join(EDITIONS)}"):
        code(code="318-19")


def test_a_derived_edition_keeps_the_scope_of_its_parent():
    class Amended(EDITIONS["401-112"]):
        id = "amended"

    assert Amended(Basis(code="amended", seismic="none")).scope.greatest_fy.value == 7000
