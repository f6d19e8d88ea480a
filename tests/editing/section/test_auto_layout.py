import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.editing.section.auto_layout import auto_layout
from rebar_studio.errors import InputError
from rebar_studio.model.notation import Bars
from rebar_studio.model.outlines import Circle, Ell, Rectangle
from tests.editing.drawn import EDITION, bars_of, blank, failures, girder, hooped, post

GAPS = {"clear-gap", "layer-gap", "layers-in-line"}


def top_layers(width, count, size="#8", depth=100):
    section = auto_layout(blank(Rectangle(width, depth), "beam"), Bars(count, size), 2, EDITION)
    return section, [row.count for row in section.bars]


@pytest.mark.parametrize(
    ("width", "count", "layers"),
    [
        (60, 9, [9]),  # 44.38 between the end bars takes eight pitches of 2.54 + 2.67
        (60, 10, [8, 2]),
        (60, 12, [8, 4]),  # nine would leave a pitch of 5.55, and a hook's tail needs 5.91
        (60, 17, [9, 8]),
        (35, 9, [4, 3, 2]),
        (25, 4, [2, 2]),
    ],
)
def test_layers_of_a_beam(width, count, layers):
    assert top_layers(width, count)[1] == layers


@given(st.integers(30, 120), st.integers(2, 16), st.sampled_from([("#6", 1.91), ("#8", 2.54), ("#10", 3.22)]))
def test_a_beam_gets_the_fewest_layers_that_its_width_allows(width, count, size):
    name, db = size
    most = 1 + int((width - 8 - 6 * 1.27) / (db + max(db, 8 / 3)) + 1e-9)
    section, layers = top_layers(width, count, name)
    assert (sum(layers), len(layers)) == (count, -(-count // most))
    assert min(layers) >= 2
    assert not failures(section) & GAPS


@pytest.mark.parametrize(("width", "count", "depth"), [(25, 3, 100), (30, 40, 100), (30, 15, 40)])
def test_bars_that_do_not_fit_are_refused(width, count, depth):
    with pytest.raises(InputError, match="do not fit"):
        top_layers(width, count, depth=depth)


@pytest.mark.parametrize(
    ("outline", "count", "rings"),
    [
        (Rectangle(60, 60), 28, [28]),  # 46.2 between the corner bars takes seven pitches of 2.54 + 4
        (Rectangle(60, 60), 40, [28, 12]),
        (Circle(60), 22, [22]),  # on a radius of 23.46 the chord is 6.68; with 23 bars it is 6.39
        (Circle(60), 23, [19, 4]),
        (Ell(100, 100, 40, 40), 24, [24]),
    ],
)
def test_rings_of_a_column(outline, count, rings):
    section = auto_layout(blank(outline), Bars(count, "#8"), 0, EDITION)
    assert [group.count for group in section.bars] == rings
    assert "clear-gap" not in failures(section)


@pytest.mark.parametrize(
    ("section", "total"), [(post(Rectangle(60, 60), 8), 12), (girder(Rectangle(50, 70), 3, 3), 15)]
)
def test_the_old_pattern_makes_way_and_hands_on_its_hoop(section, total):
    after = auto_layout(hooped(section), Bars(12, "#8"), 2, EDITION)
    assert (len(bars_of(after)), len(after.ties)) == (total, 1)
    assert not failures(after) & {"bars-enclosed", "cover"}
