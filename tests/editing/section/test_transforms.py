import pytest

from rebar_studio.checks.sections import check_section
from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.editing.section.bars import varied, with_bar, with_side_bars
from rebar_studio.editing.section.draft import OUTLINE, draft_of
from rebar_studio.editing.section.ties import with_crosstie, with_stirrup
from rebar_studio.editing.section.transforms import Transform, clip_of, moved, pasted
from rebar_studio.errors import InputError
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle, Ell, Rectangle, Tee
from tests.editing.drawn import EDITION, TRAPEZOID, bars_of, blank, girder, hooped, near, places, post, tie_shift

SQUARE = hooped(post(Rectangle(80, 80), 16))
TIED = with_crosstie(SQUARE, "#4", *near(SQUARE, 40j, -40j), (135, 90))


def everything(section):
    return {OUTLINE, *draft_of(section).bars, *draft_of(section).ties}


def sections():
    mixed = post(Rectangle(60, 90), 14)
    mixed = varied(varied(mixed, near(mixed, 30 + 45j), bundle=2), near(mixed, -30 - 45j), size="#10")
    plain = (mixed, post(Ell(100, 120, 40, 45), 26), post(Circle(80), 11), post(TRAPEZOID, 18))
    beam = with_side_bars(girder(Tee(120, 80, 50, 15, "left"), 5, 4), "#4", 2)
    capped = with_stirrup(beam, "#4", bars_of(beam), capped=True)
    return [*(auto_ties(section, "#4", EDITION).section for section in plain), capped]


every_kind = pytest.mark.parametrize("section", sections(), ids=lambda section: section.outline.kind)


@every_kind
@pytest.mark.parametrize(
    ("by", "times"),
    [(Transform.mirror(0, 1j), 2), (Transform.mirror(0, 2 + 1j), 2), (Transform.rotation(0, 90), 4)],
    ids=["mirror", "slanting mirror", "turn"],
)
def test_mirroring_twice_or_turning_four_times_changes_nothing(section, by, times):
    after = section
    for _ in range(times):
        after = moved(after, everything(after), by)
    assert places(after) == places(section)
    assert tie_shift(section, after) < 0.005
    assert draft_of(after).layout.shape.polygon.hausdorff_distance(draft_of(section).layout.shape.polygon) < 1e-5


@every_kind
def test_a_mirrored_section_is_the_mirror_image_and_has_the_same_findings(section):
    def verdicts(section):
        return sorted((it.rule.id, it.status, it.value or 0) for it in check_section(section, Basis()))

    after = moved(section, everything(section), Transform.mirror(0, 1j))
    assert places(after) == sorted((-x, y, size) for x, y, size in places(section))
    assert verdicts(after) == [(*kind, pytest.approx(value, abs=0.01)) for *kind, value in verdicts(section)]


def test_a_moved_bar_carries_its_crosstie_and_comes_home_again():
    after = moved(TIED, names := TIED.ties[1].bars, Transform(5))
    assert draft_of(after).ties["T2"].legs[0].start - draft_of(TIED).ties["T2"].legs[0].start == pytest.approx(5)
    assert moved(after, names, Transform(-5)) == TIED


def test_a_tie_that_is_moved_or_copied_alone_takes_the_nearest_bars():
    wanted = set(near(TIED, 17 + 40j, 17 - 40j))
    assert set(moved(TIED, ["T2"], Transform(15)).ties[1].bars) == wanted
    assert set(pasted(TIED, clip_of(TIED, ["T2"]), [Transform(15)]).ties[2].bars) == wanted


def test_an_array_round_a_centre():
    section = with_bar(blank(Circle(80)), "#8", 30)
    after = pasted(section, clip_of(section, ["B1"]), [Transform.rotation(0, 90 * n) for n in range(1, 5)])
    assert places(after) == [(-30, 0, "#8"), (0, -30, "#8"), (0, 30, "#8"), (30, 0, "#8")]


def test_steel_pasted_into_another_section_lies_as_it_did():
    after = pasted(blank(Rectangle(80, 80)), clip_of(TIED, everything(TIED)), [Transform()])
    assert places(after) == places(TIED)
    assert tie_shift(TIED, after) < 1e-6


def test_pasting_steel_onto_itself_doubles_nothing():
    assert pasted(TIED, clip_of(TIED, everything(TIED)), [Transform()]) == TIED


def test_a_bar_cannot_be_moved_out_of_the_concrete():
    with pytest.raises(InputError, match="outside the concrete"):
        moved(SQUARE, near(SQUARE, 40), Transform(10))
