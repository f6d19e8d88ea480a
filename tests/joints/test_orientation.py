import numpy as np
import pytest

from rebar_studio.geometry.layout import lay_out
from tests.build import beam, cage, column

GIRDER = beam(top="4-#8 3-#8", side="1#4EF")
CORNERS = [
    {"west": (GIRDER, 10), "south": (beam(name="B"), -5)},
    {"north": (GIRDER, 10), "south": (GIRDER, 10), "west": (beam(name="B"), 0)},
]


@pytest.mark.parametrize("beams", CORNERS)
def test_the_sections_of_a_turned_cage_agree_with_its_bars(beams):
    built = cage(column((90, 70)), column((80, 60), name="U"), **beams)
    for placed in built.beams:
        distance = built.members.face(placed.beam.axis, placed.beam.sign) + 45
        for bar in placed.layout.bars:
            ends = built.bar_by_id[bar.id].points[[0, -1]]
            assert np.linalg.norm(ends - placed.in_space(bar.at, distance), axis=1).min() < 1e-6
            assert placed.beam.side[0].upper() in bar.id.partition("-")[0]
        for tie in placed.layout.ties:
            drawn = np.array([placed.in_space(complex(*point), 0) for point in tie.path.points])
            assert (built.bar_by_id[tie.id].points - drawn) * (1 - abs(placed.beam.outward)) == pytest.approx(
                0, abs=1e-6
            )
    for ties in built.sets:
        for tie in ties.layout.ties:
            assert built.bar_by_id[tie.id].points[:, :2] == pytest.approx(tie.path.points)


@pytest.mark.parametrize("bars", ["16-#8", "18-#8", "20-#8"])
@pytest.mark.parametrize("beams", CORNERS)
def test_column_bars_stand_where_their_section_has_them(beams, bars):
    post = column((90, 70), bars)
    built = cage(post, post, **beams)
    for bar in lay_out(post).bars:
        assert complex(*built.bar_by_id[built.columns.own.names[bar.id]].points[0, :2]) == pytest.approx(bar.at)
