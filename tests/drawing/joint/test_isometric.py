from dataclasses import replace

import numpy as np
import pytest
import shapely

from rebar_studio.drawing import layers
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.camera import Camera
from rebar_studio.drawing.hidden.concrete import concrete_edges
from rebar_studio.drawing.joint.isometric import isometric_view, viewing_bearing
from rebar_studio.drawing.primitives import Text, box_of
from rebar_studio.drawing.scale import Scale
from rebar_studio.joints.building import cage_of
from rebar_studio.joints.members import Prism
from rebar_studio.text import using_language
from tests.build import beam, cage, column
from tests.joints.drawn import joint

SCALE = Scale(20, "cm")
DIAGONAL = Camera(np.array([1, 1, 0]) / 2**0.5, np.array([-1, 1, 2]) / 6**0.5)  # every axis is shortened to √(2/3)


@pytest.fixture(scope="module")
def corner():
    return cage(column(), column(), east=beam(), north=beam())


@pytest.mark.parametrize("language", ["en", "zh_TW", "both"])
@pytest.mark.parametrize("size", [240 + 240j, 520 + 260j, 240 + 520j])
def test_it_fills_its_room_and_no_more(corner, size, language):
    with using_language(language):
        view = isometric_view(corner, SCALE, Box(0, size))
    taken = box_of(view.items)
    assert view.box.bounds == pytest.approx(Box.holding([view.box, taken]).bounds, abs=1e-6)
    assert view.box.centre == pytest.approx(size / 2)
    assert max(view.box.size.real / size.real, view.box.size.imag / size.imag) == pytest.approx(1)


def test_it_is_marked_not_to_scale_and_keeps_off_the_steel_layers(corner):
    with using_language("en"):
        view = isometric_view(corner, SCALE, Box(0, 300 + 300j))
    assert "not to scale" in " ".join(it.text for it in view.caption if isinstance(it, Text))
    names = {it.layer.name for it in view.items}
    assert {"S-ISOM-COLUMN", "S-ISOM-BEAM-TOP", "S-ISOM-HOOP", "S-ISOM-CONC"} <= names
    assert not any(name.startswith(("S-RBAR", "S-CONC")) for name in names)


def test_the_triad_points_the_ways_that_the_beams_run(corner):
    """From the south-west, north runs up to the left and east up to the right."""
    at = {it.text: it.at for it in isometric_view(corner, SCALE, Box(0, 300 + 300j)).drawing if isinstance(it, Text)}
    assert at["N"].real < at["UP"].real < at["E"].real


@pytest.mark.parametrize(
    ("sides", "quarter"), [("east north", 2), ("west north", 1), ("west south", 0), ("east south", 3)]
)
def test_it_looks_at_the_faces_that_have_no_beam(corner, sides, quarter):
    beams = tuple(replace(it, side=side) for it, side in zip(corner.members.beams, sides.split(), strict=True))
    assert viewing_bearing(replace(corner.members, beams=beams)) // 90 == quarter


def test_every_clash_lies_in_a_cloud(school):
    clashing = cage_of(school, next(it for it in school.joints if it.mark == "J4"))
    view = isometric_view(clashing, SCALE, Box(0, 300 + 300j))
    clouds = shapely.union_all(
        [shapely.Polygon([(at.real, at.imag) for at in it.points]) for it in view.items if it.layer == layers.CLASH]
    )
    points = [view.origin + view.camera.point(clash.at) for clash in clashing.clashes]
    assert [shapely.contains_xy(clouds, at.real, at.imag) for at in points] == [True, True]


def test_a_cube_shows_nine_edges_however_it_is_sliced():
    square = shapely.box(0, 0, 30, 30)
    for prisms in ([Prism(square, 0, 30)], [Prism(square, 0, 10), Prism(square, 10, 30)]):
        assert concrete_edges(prisms, DIAGONAL.axes).length == pytest.approx(9 * 30 * (2 / 3) ** 0.5, abs=0.1)


def test_a_round_column_shows_its_top_its_sides_and_half_its_foot():
    ellipse = shapely.transform(shapely.Point(0, 0).buffer(30, 64), lambda xy: xy * [1, 3**-0.5]).length
    edges = concrete_edges([Prism(shapely.Point(0, 0).buffer(30, 64), 0, 100)], DIAGONAL.axes)
    assert edges.length == pytest.approx(1.5 * ellipse + 2 * 100 * (2 / 3) ** 0.5, abs=3)


@pytest.mark.parametrize("drawn", [("ell",), ("crossed spiral", "flanged")])
def test_the_concrete_has_an_edge_wherever_a_ray_caster_passes_to_another_face(drawn):
    project = joint(*drawn)
    prisms = cage_of(project, project.joints[0]).members.concrete()
    edges = concrete_edges(prisms, DIAGONAL.axes)
    left, bottom, right, top = edges.bounds
    across, depths = np.arange(left - 5, right + 5, 0.5), np.arange(300, -300, -0.5)
    for level in np.linspace(bottom, top, 9)[1:-1] + 0.3:
        points = across[:, None, None] * DIAGONAL.right + level * DIAGONAL.up + depths[:, None] * DIAGONAL.toward
        x, y, z = np.moveaxis(points, 2, 0)
        inside = np.zeros(z.shape, bool)
        for prism in prisms:
            within = (prism.bottom <= z) & (z <= prism.top)
            inside[within] |= shapely.contains_xy(prism.outline, x[within], y[within])
        front = np.where(inside.any(axis=1), depths[inside.argmax(axis=1)], -1e3)
        steps = across[1:][np.abs(np.diff(front)) > 8]
        assert len(steps) >= 2
        assert shapely.distance(edges, shapely.points(steps, level)).max() < 1
