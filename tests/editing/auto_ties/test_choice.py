from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.checks.sections import check_layout
from rebar_studio.editing.auto_ties.choice import AIMS, auto_ties
from rebar_studio.editing.auto_ties.set_cover import cheapest
from rebar_studio.editing.section.bars import varied
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.ties import with_round_tie, with_stirrup
from rebar_studio.errors import InputError
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.support import holds
from rebar_studio.model.outlines import Circle, Ell, Hollow, Polygon, Rectangle, Tee
from rebar_studio.model.steel import Crosstie
from tests.editing.drawn import EDITION, TRAPEZOID, bars_of, blank, failures, girder, hooped, post

SOUND = {rule.id for rule in AIMS} | {"cover", "tie-overlap", "bars-enclosed", "one-cage", "geometry"}


def tied(section):
    return auto_ties(section, "#4", EDITION).section


def runs(section):
    return [leg.end - leg.start for tie in lay_out(section).ties for leg in tie.legs]


def kinds(section):
    return [tie.kind for tie in section.ties]


@given(st.data())
def test_the_cheapest_cover_agrees_with_trying_every_choice(data):
    costs = data.draw(st.lists(st.integers(1, 20), min_size=1, max_size=9))
    options = range(len(costs))
    needs = data.draw(st.lists(st.frozensets(st.sampled_from(options), min_size=1, max_size=4), max_size=12))
    choices = [set(own) for count in range(len(costs) + 1) for own in combinations(options, count)]
    best = min(sum(costs[n] for n in own) for own in choices if all(own & need for need in needs))
    cost, chosen = cheapest(costs, needs)
    assert cost == sum(costs[n] for n in chosen) == best
    assert all(need & set(chosen) for need in needs)


def lightest_by_trial(section):
    """In kg. Each two bars across from each other get no crosstie, or one on either side."""
    start = hooped(section)
    (hoop,) = start.ties
    inner = [bar for bar in bars_of(start) if bar.id not in hoop.bars]
    pairs = [(a.id, b.id) for a, b in combinations(inner, 2) if abs(((b.at - a.at) / a.outward).imag) < 1e-6]
    weights = []
    for sides in product((None, "left", "right"), repeat=len(pairs)):
        ties = [Crosstie(f"x{n}", "#4", pairs[n], side=side) for n, side in enumerate(sides) if side]
        layout = lay_out(replace(start, ties=(hoop, *ties)))
        if not any(it.status == "fail" and it.rule in AIMS for it in check_layout(layout, EDITION)):
            weights.append(sum(tie.path.length for tie in layout.ties) * 0.994 / 100)
    return min(weights)


@pytest.mark.parametrize(
    "section",
    [
        post(Rectangle(40, 40), 8),
        post(Rectangle(60, 60), 8),
        post(Rectangle(50, 50), 12),
        post(Rectangle(70, 70), 12),
        post(Rectangle(40, 90), 12),
        girder(Rectangle(60, 70), 5, 5),
        girder(Rectangle(80, 70), 6, 6),
    ],
    ids=lambda section: f"{section.outline.width}x{section.outline.depth}",
)
def test_no_set_of_crossties_that_passes_is_lighter(section):
    proposal = auto_ties(section, "#4", EDITION)
    assert not failures(proposal.section) & SOUND
    best = lightest_by_trial(section)
    assert proposal.weight < best + 1e-6
    assert proposal.weight == pytest.approx(best) or kinds(proposal.section).count("hoop") > 1


def test_the_weight_of_a_single_hoop():
    # Four straights of 40 - 8 - 6 × 1.27, three bends of 90° and two of 135° at radius 3.175, and two tails of 7.62.
    length = 4 * 24.38 + 3 * 3.1416 * 3.175 + 2 * 7.62
    assert auto_ties(post(Rectangle(40, 40), 4), "#4", EDITION).weight == pytest.approx(length * 0.00994, rel=1e-4)


@pytest.mark.parametrize(
    ("section", "slanting"),
    [
        (post(Rectangle(80, 80), 24, "#10"), 0),
        (post(Rectangle(100, 100), 40), 4),  # an octagon
        (post(Rectangle(80, 80), 20, axial_load=900), 0),
        (post(Tee(120, 100, 40, 40), 28), 0),
        (post(Tee(110, 95, 35, 45), 48, "#6"), 0),
        (post(Ell(100, 100, 40, 40), 24), 0),
        (post(Ell(115, 80, 30, 40), 46, "#6"), 0),
        (post(Hollow(200, 160, 35, 35), 72), 0),
        (girder(Tee(120, 70, 50, 15), 5, 4), 0),
        (girder(Tee(120, 70, 60, 15), 5, 4), 0),
        (girder(Rectangle(80, 90), 7, 5), 0),
        (girder(Rectangle(100, 60), 8, 6), 0),
    ],
)
def test_every_bar_is_supported_and_the_legs_are_square(section, slanting):
    after = tied(section)
    assert not failures(after) & SOUND
    assert sum(min(abs(run.real), abs(run.imag)) > 0.1 for run in runs(after)) == slanting


def test_the_sloping_sides_of_a_trapezoid_are_tied_straight_across():
    after = tied(post(TRAPEZOID, 18))
    assert not failures(after) & SOUND
    crossing = runs(after)[4:]
    assert sum(abs(run.imag) < 0.5 for run in crossing) == 1
    assert all(min(abs(run.real), abs(run.imag)) < 0.1 * abs(run) for run in crossing)


def test_legs_stand_apart_where_neighbouring_bars_are_both_held():
    layout = lay_out(tied(post(Rectangle(60, 120), 28)))
    for turn in (1, 1j):
        legs = [(leg.start * turn, leg.end * turn) for tie in layout.ties for leg in tie.legs]
        lines = sorted(start.real for start, end in legs if abs((end - start).real) < 0.1)
        assert min(b - a for a, b in pairwise(lines)) > 9


def test_a_beam_with_too_few_bottom_bars_for_its_legs_is_told_so_and_gets_no_slanting_leg():
    proposal = auto_ties(girder(Rectangle(60, 80), 8, 4), "#4", EDITION)
    assert "bar-support" in {finding.rule.id for finding in proposal.unmet}
    assert all(min(abs(run.real), abs(run.imag)) < 1e-6 for run in runs(proposal.section))


def test_a_rule_is_never_met_by_spoiling_the_cover():
    proposal = auto_ties(girder(Rectangle(70, 70), 2, 2), "#4", EDITION)
    assert kinds(proposal.section) == ["hoop"]
    unmet = {finding.rule.id for finding in proposal.unmet} - {"crack-pitch", "least-beam-steel"}  # of so few bars
    assert unmet == {"hx", "leg-spacing-x"}  # 54.4 > 35, and 60.7 > 60


def test_every_bundle_is_held():
    section = post(Rectangle(70, 70), 16)
    layout = lay_out(tied(varied(section, draft_of(section).bars, bundle=2)))
    assert holds(layout).keys() == layout.bar_by_id.keys()


def test_the_kind_of_outer_tie_is_kept():
    pier, web = post(Circle(80), 16), girder(Rectangle(40, 60), 2, 2)
    assert kinds(tied(pier)) == ["circular-hoop"]
    assert kinds(tied(with_round_tie(pier, "#4", bars_of(pier), "spiral"))) == ["spiral"]
    assert kinds(tied(with_stirrup(web, "#4", bars_of(web), capped=True))) == ["u-stirrup", "crosstie"]


def test_what_cannot_be_proposed_is_refused_with_the_reason():
    with pytest.raises(InputError, match="Place the bars first"):
        tied(blank(Rectangle(50, 50)))
    arrow = Polygon(((-60.0, -40.0), (0.0, -10.0), (60.0, -40.0), (60.0, 10.0), (0.0, 40.0), (-60.0, 10.0)))
    with pytest.raises(InputError, match="Draw the hoops"):
        tied(post(arrow, 20))
