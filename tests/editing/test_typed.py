import pytest

from rebar_studio.editing.section.bars import Amount
from rebar_studio.editing.typed import parse_amount, parse_length, parse_point, parse_ties_in
from rebar_studio.errors import InputError


@pytest.mark.parametrize(
    ("text", "units", "point"),
    [
        ("10,20", "cm", 10 + 20j),
        ("@-3,4", "cm", -2 + 5j),
        ("@10<90", "cm", 1 + 11j),
        ("2<60", "cm", 1 + 3**0.5 * 1j),
        ("@", "cm", 1 + 1j),
        ("１００，２５", "mm", 10 + 2.5j),
        ("5cm,5", "mm", 5 + 0.5j),
    ],
)
def test_points(text, units, point):
    assert parse_point(text, units, 1 + 1j) == pytest.approx(point)


@pytest.mark.parametrize("text", ["", "10,", "1,2,3", "@a,b", "10<", "nan,0", "99999,0"])
def test_what_is_no_point_is_refused(text):
    with pytest.raises(InputError):
        parse_point(text, "cm", 0j)


def test_a_unit_after_a_length_overrides_the_one_on_show():
    assert [parse_length(text, "cm") for text in ("4", "40mm", "4 cm")] == [4, 4, 4]
    assert [parse_length(text, "mm") for text in ("40", "40mm", "4cm")] == [4, 4, 4]


def test_spacings_are_in_the_units_on_show():
    assert parse_amount("D25@150", "mm") == parse_amount("#8@15", "cm") == Amount("#8", spacing=15)
    assert str(parse_ties_in("D13@100-150", "mm")) == "#4@10-15"
