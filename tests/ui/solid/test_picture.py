"""The picture is held against the bars' own centre lines, by measuring distances along each ray."""

import math
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from PySide6.QtGui import QFontMetrics

from rebar_studio.joints.building import cage_of
from rebar_studio.ui.solid.colours import ink_of
from rebar_studio.ui.solid.concrete import clipped, edges_of
from rebar_studio.ui.solid.cues import compass
from rebar_studio.ui.solid.orbit import VIEWS, Clip, Orbit
from rebar_studio.ui.solid.raster import SHADES, Projection
from rebar_studio.ui.solid.rods import Rods, rods_within
from rebar_studio.ui.solid.scene import Scene
from rebar_studio.ui.solid.still import marks_of, still
from tests import build
from tests.joints import drawn

POST, GIRDER = (
    build.column(size=(60, 60), bars="8-#8", faces=(3, 3), crossties=(1, 1)),
    build.beam((40, 60), "3-#8", "3-#8"),
)
HOOKED, HEADED = (build.cage(POST, east=GIRDER, anchorage=kind) for kind in ("hook", "head"))
SLACK = 0.05  # cm

orbits = st.sampled_from(list(VIEWS.values())) | st.builds(Orbit, st.floats(0, 360), st.floats(-90, 90))
clips = st.none() | st.builds(Clip, st.integers(0, 2), st.floats(-28, -2), st.sampled_from([1, -1]))


def outside(bar, points):
    """How far each point lies outside a bar with square ends and its head. Inside, it is negative."""
    starts, runs = bar.points[:-1], np.diff(bar.points, axis=0)
    lengths, offsets = np.linalg.norm(runs, axis=1), points[:, None] - starts
    along = (offsets * runs).sum(axis=2) / lengths
    apart = np.linalg.norm(offsets - np.clip(along / lengths, 0, 1)[:, :, None] * runs, axis=2) - bar.size.radius
    apart[:, 0] = np.maximum(apart[:, 0], -along[:, 0])
    apart[:, -1] = np.maximum(apart[:, -1], along[:, -1] - lengths[-1])
    if not (head := bar.head):
        return apart.min(axis=1)
    axial, radial = (points - head.centre)[:, head.axis], np.delete(points - head.centre, head.axis, axis=1)
    of_head = np.maximum(np.abs(axial) - head.thickness / 2, np.linalg.norm(radial, axis=1) - head.radius)
    return np.minimum(apart.min(axis=1), of_head)


def inside_steel(cage, points):
    for bar in cage.bars:
        near = points[((points > bar.box[0]) & (points < bar.box[1])).all(axis=1)]
        if len(near) and outside(bar, near).min() < -SLACK:
            return bar.id
    return None


@settings(max_examples=25)
@given(st.sampled_from([HOOKED, HEADED]), orbits, clips, st.floats(15, 90))
@example(HEADED, VIEWS["top"], Clip(2, -8.0), 70.0)
@example(HEADED, VIEWS["front"], Clip(0, -5.0), 70.0)
@example(HOOKED, VIEWS["side"], Clip(0, -5.0, -1), 70.0)
def test_each_pixel_shows_the_first_steel_on_its_ray(cage, orbit, clip, span):
    lens = replace(orbit, centre=(-15.0, -10.0, -15.0), span=span).lens(None, 130, 100)
    raster = Projection(rods_within(cage, 0.0), lens, clip).raster()
    owners, depths = raster.owners, raster.depths
    for x, y in np.random.default_rng(0).integers((130, 100), size=(40, 2)).tolist():
        depth = float(depths[y, x]) / lens.scale if owners[y, x] >= 0 else -130.0
        ray = lens.place(x + 0.5, y + 0.5) + np.arange(depth, 130, 0.2)[:, None] * lens.axes[2]
        if owners[y, x] >= 0:
            assert outside(cage.bars[owners[y, x]], ray[:1])[0] < SLACK
            assert clip is None or clip.sign * (ray[0, clip.axis] - clip.at) < SLACK
        kept = ray if clip is None else ray[clip.sign * (ray[:, clip.axis] - clip.at) < -SLACK]
        assert inside_steel(cage, kept) is None


def rod(orbit, clip=None):
    """2 cm thick, from x = -5 to 5, at 10 pixels to a cm."""
    rods = Rods(np.array([[[-5.0, 0, 0], [5.0, 0, 0]]]), np.ones(1), np.ones((1, 2), bool), np.zeros(1, np.intp))
    return Projection(rods, replace(orbit, centre=(0, 0, 0), span=20.0).lens(None, 200, 200), clip).raster()


@pytest.mark.parametrize(
    ("orbit", "clip", "area"),
    [
        (VIEWS["front"], None, 20),
        (VIEWS["side"], None, math.pi),
        (Orbit(60, 0), None, 20 * 0.5 + math.pi * 0.866),
        (VIEWS["front"], Clip(0, 2.0), 14),
        (VIEWS["front"], Clip(0, 2.0, -1), 6),
        (VIEWS["top"], Clip(2, -0.8), 12),
    ],
)
def test_a_rod_covers_its_true_area(orbit, clip, area):
    assert np.count_nonzero(rod(orbit, clip).keys) / 100 == pytest.approx(area, rel=0.015)


def test_a_cut_face_is_solid_and_has_a_shade_of_its_own():
    """Cut 0.6 above its axis, it is 1.6 wide there."""
    assert np.count_nonzero(rod(VIEWS["top"], Clip(2, 0.6)).codes % SHADES == SHADES - 1) == 16 * 100


@pytest.mark.parametrize(
    ("view", "right", "up"),
    [("top", (1, 0, 0), (0, 1, 0)), ("front", (1, 0, 0), (0, 0, 1)), ("side", (0, 1, 0), (0, 0, 1))],
)
def test_the_standard_views_lie_as_the_drawings_do(view, right, up):
    assert VIEWS[view].axes == pytest.approx(np.array([right, np.negative(up), np.cross(right, up)]))


def test_the_concrete_has_the_edges_of_one_solid():
    """A roof column of 60×60×105, whose top runs on over a beam 40 wide, 60 deep and 45 long."""
    edges = edges_of(HOOKED.members)
    column, beam = 8 * 60 + 4 * 105 - 40, 4 * 45 + 3 * 40 + 4 * 60
    assert np.linalg.norm(edges[:, 1] - edges[:, 0], axis=1).sum() == pytest.approx(column + beam)
    west = clipped(edges, Clip(0, 0.0))
    assert np.linalg.norm(west[:, 1] - west[:, 0], axis=1).sum() == pytest.approx(2 * 60 + 2 * 105 + 4 * 30)


def opacity(image):
    return np.frombuffer(image.constBits(), np.uint32).reshape(image.height(), image.width()) >> 24


@pytest.mark.parametrize("column", ["spiral", "ell"])
def test_a_drawn_joint_is_fitted_whole(qapp, column):
    project = drawn.joint(column)
    image = still(cage_of(project, project.joints[0]), 160, 120, dark=False)
    rows, columns = np.nonzero(opacity(image))
    assert 0 < columns.min() < columns.max() < 159
    assert 0 < rows.min() < 6 and 113 < rows.max() < 119


def test_a_still_is_made_on_another_thread_with_its_clashes_marked(qapp, school):
    cage = cage_of(school, school.find("joint:J4"))
    with ThreadPoolExecutor(1) as worker:
        image = worker.submit(still, cage, 200, 150, dark=True, ratio=2.0).result()
    assert (image.width(), image.height(), image.devicePixelRatio()) == (400, 300, 2.0)
    marks = marks_of(Scene(cage, Orbit(), 200, 150, True))
    assert [image.pixelColor(round(2 * at.x()) + 6, round(2 * at.y())).name() for _, at in marks] == ["#e00000"] * 2


def test_a_draft_of_much_steel_is_coarser_but_covers_the_same_picture(qapp):
    scene = Scene(HOOKED, Orbit(centre=(0.0, 0.0, -30.0), span=60.0), 1200, 800, False)
    draft, fine = scene.draft(), scene.fine(2.0)
    assert draft.width() < 1200
    assert draft.width() / draft.devicePixelRatio() == pytest.approx(1200, abs=2)
    assert opacity(draft).mean() == pytest.approx(opacity(fine).mean(), rel=0.02)


def test_the_labels_of_the_compass_never_overprint(qapp):
    metrics = QFontMetrics(qapp.font())
    for azimuth, elevation in product(range(0, 360, 5), range(-90, 91, 5)):
        boxes = [box for _, _, box in compass(Orbit(azimuth, elevation).axes, metrics).values()]
        assert len(boxes) >= 2
        assert not any(first.intersects(second) for first, second in combinations(boxes, 2))


def test_hundreds_of_marks_leave_the_steel_in_sight():
    """At full size, 7 pixels, these marks would cover nearly all that lies between them."""
    post = build.column((50, 50), "8-#10", (3, 3), crossties=(1, 1))
    packed = build.beam((60, 70), "7-#10 7-#10", "7-#10 7-#10")
    cage = build.cage(post, post, east=packed, north=packed)
    assert len(cage.clashes) > 200
    image, red = still(cage, 400, 400, dark=False), ink_of(1, False)
    marks = [at.toPoint() for _, at in marks_of(Scene(cage, VIEWS["iso"], 400, 400, False))]
    beside = [image.pixelColor(at.x() + 4, at.y()) == red for at in marks]
    assert image.pixelColor(marks[-1]) != image.pixelColor(0, 0)
    assert sum(beside) < len(marks) / 4
