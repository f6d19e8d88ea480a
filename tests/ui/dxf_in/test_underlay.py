import pytest

from rebar_studio.model.underlay import Underlay

UNDERLAY = Underlay(section="", segments=((-17.33, 11.17, 12.67, 11.17),), arcs=((5.55, -9.99, 6.0, 0.0, 360.0),))


@pytest.fixture
def traced(column):
    column.open(column.project.with_underlay(column.item.id, UNDERLAY))
    return column


def aim(user, at):
    user.hover(at)
    return user.bench.snap.kind, user.bench.snap.at


def test_its_ends_middles_centres_and_lines_are_snapped_to(traced):
    traced.enter("DI")
    assert aim(traced, -17 + 11j) == ("end", -17.33 + 11.17j)
    assert aim(traced, -2 + 11.5j) == ("middle", pytest.approx(-2.33 + 11.17j))
    assert aim(traced, 5.2 - 9.7j) == ("centre", 5.55 - 9.99j)
    kind, at = aim(traced, 6 + 11.6j)
    assert (kind, at.imag) == ("nearest", pytest.approx(11.17))
    kind, at = aim(traced, 11.9 - 10j)
    assert (kind, abs(at - (5.55 - 9.99j))) == ("nearest", pytest.approx(6))


def test_it_shows_through_the_concrete_and_hidden_it_neither_shows_nor_snaps(traced):
    def darkest():
        picture, at = traced.picture(), traced.canvas.pixel(5 + 11.17j).toPoint()
        return min(picture.pixelColor(at.x(), at.y() + n).lightness() for n in (-1, 0, 1))

    shown, verdict = darkest(), traced.window.reviewer.results[traced.item.id]
    traced.menu("underlay")
    assert darkest() > shown + 25
    assert traced.window.reviewer.results[traced.item.id] is verdict
    traced.enter("DI")
    assert aim(traced, -17 + 11j)[0] is None
    traced.escape()
    traced.enter("UL")
    assert darkest() == shown


def test_it_is_moved_and_removed_in_steps_that_undo(traced):
    before = traced.project
    traced.enter("UM")
    traced.at(5.3 - 9.8j)
    traced.enter("0,0")
    (moved,) = traced.project.underlays
    assert (moved.arcs[0][:2], moved.segments) == ((0, 0), ((-22.88, 21.16, 7.12, 21.16),))
    assert traced.bench.ask is None
    traced.context(15 - 15j, "Remove the underlay")
    assert not traced.project.underlays
    assert not traced.window.commands.by_key["underlay"].isEnabled()
    traced.undo()
    traced.undo()
    assert traced.project == before


def test_it_follows_a_duplicate_a_new_name_and_a_deletion(traced):
    first = traced.item.id
    traced.menu("duplicate")
    traced.type("name", "C9")
    assert traced.item.name == "C9"
    assert traced.project.underlay_of(traced.item.id).segments == UNDERLAY.segments
    traced.menu("delete")
    assert [it.section for it in traced.project.underlays] == [first]
