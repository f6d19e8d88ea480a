from dataclasses import replace
from itertools import combinations

import ezdxf
import pytest
import shapely
from ezdxf.math import Matrix44

from rebar_studio import api
from rebar_studio.drawing.frame.area import cleared
from rebar_studio.drawing.frame.border import drawing_area, frame_of, title_block
from rebar_studio.drawing.frame.specimen import specimen
from rebar_studio.drawing.primitives import Polyline, Text
from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.errors import InputError
from rebar_studio.files.dxf.document import dxf_bytes
from rebar_studio.files.dxf.frame import read_frames
from rebar_studio.model.office_frame import CAPTIONS
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings, TitleBlock
from tests.files.office_frames import corner, drawn, foot, rectangle, saved, strip, text


def read(doc, folder, **how):
    return read_frames(saved(doc, folder), **how)[0]


def settings_of(found):
    return SheetSettings(frame=cleared(found.frame), paper=found.paper)


def uses(found):
    return {it.use: it.attribute or it.text for it in found.frame.texts if it.use in CAPTIONS}


def test_a_block_with_attributes_and_a_title_block_in_the_corner(tmp_path):
    found = read(corner(), tmp_path)
    settings = settings_of(found)
    assert (str(found.source), found.paper, found.left_out) == ("Block A1圖框", "A1", {})
    assert uses(found) == {"PROJECT": "工程名稱", "TITLE": "DWG_TITLE", "NUMBER": "圖號", "SCALE": "Scale"}
    assert drawing_area(settings).bounds == (25, 12, 829, 582)
    assert title_block(settings).bounds == pytest.approx((629, 12, 829, 72), abs=0.02)
    frame = frame_of(settings, {"TITLE": "J1"})
    assert (frame.fields["TITLE"].at, frame.fields["TITLE"].height) == (pytest.approx(660 + 40j), 4)
    assert {it.text for it in frame.fixed if isinstance(it, Text)} == {"02-0000", "許功蓋"}
    lines = [it for it in frame.fixed if isinstance(it, Polyline)]
    assert [it.box.bounds for it in lines if it.layer.weight == 0.7] == [(25, 12, 829, 582)]
    (logo,) = (it for it in lines if it.filled)
    assert shapely.Polygon([(at.real, at.imag) for at in logo.points]).area == pytest.approx(6**2 - 3**2)
    rounds = [it for it in lines if len(it.points) > 12 and not it.filled]
    assert [it.box.size for it in rounds] == pytest.approx([12 + 12j, 12 + 6j], abs=0.03)


@pytest.mark.parametrize("enlarged", [1, 0.1, 100, 5, 0.05, 1 / 25.4, 37.3])
def test_any_units_or_enlargement_come_to_the_paper(tmp_path, enlarged):
    doc = drawn(foot)
    for entity in doc.modelspace():
        entity.transform(Matrix44.scale(enlarged) @ Matrix44.translate(9000, -700, 0))
    found = read(doc, tmp_path)
    assert drawing_area(settings_of(found)).bounds == pytest.approx((25, 42, 829, 582), abs=0.1)
    assert title_block(settings_of(found)).size == 0
    assert uses(found) == {"PROJECT": "<PROJECT>", "TITLE": "{圖名}", "DATE": "$DATE$", "NUMBER": "[Sheet No.]"}


def test_captions_in_a_layout_get_fields_in_their_cells(tmp_path):
    doc = ezdxf.new()
    strip(doc.layouts.new("出圖"))
    found = read(doc, tmp_path)
    assert str(found.source) == "Layout 出圖" and drawing_area(settings_of(found)).bounds == (25, 12, 759, 582)
    assert uses(found) == {"PROJECT": "舊案新建工程"} | dict.fromkeys(("NUMBER", "SCALE", "DATE", "DRAWN", "TITLE"), "")
    fields = frame_of(settings_of(found), dict.fromkeys(CAPTIONS, "X")).fields
    for tag, (bottom, top) in {"NUMBER": (12, 32), "SCALE": (32, 52), "TITLE": (92, 140)}.items():
        assert shapely.box(759, bottom, 829, top).contains(shapely.box(*fields[tag].box.bounds))


@pytest.mark.parametrize("paper", ["A0", "A1", "A3"])
@pytest.mark.parametrize("make", [corner, lambda: drawn(strip), lambda: drawn(foot)])
def test_long_values_cross_no_line_and_no_text(tmp_path, make, paper):
    frame = frame_of(replace(settings_of(read(make(), tmp_path)), paper=paper), dict.fromkeys(CAPTIONS, "結構 W" * 20))
    texts = [*frame.fields.values(), *(it for it in frame.fixed if isinstance(it, Text))]
    lines = [[(at.real, at.imag) for at in it.points] for it in frame.fixed if isinstance(it, Polyline)]
    assert not any(a.box.overlaps(b.box) for a, b in combinations(texts, 2))
    assert not any(shapely.MultiLineString(lines).intersects(shapely.box(*it.box.bounds)) for it in texts)
    assert sum(it.text.count("W") for tag, it in frame.fields.items() if tag.startswith("TITLE")) == 20


def test_a_turned_placeholder_is_filled_along_its_own_direction(tmp_path):
    doc = drawn(strip)
    doc.modelspace().add_text("<REV>", height=4, rotation=90).set_placement((800, 200))
    field = frame_of(settings_of(read(doc, tmp_path)), {"REVISION": "B"}).fields["REVISION"]
    assert (field.at, field.angle) == (pytest.approx(800 + 200j), 90)


def test_what_is_left_out_is_told(tmp_path):
    doc = drawn(foot)
    space = doc.modelspace()
    doc.layers.add("OFF").off()
    rectangle(space, 30, 15, 40, 25, layer="OFF")
    space.add_line((-4000, 0), (-3900, 20))
    space.add_point((50, 20))
    space.add_hatch().set_pattern_fill("ANSI31")
    rectangle(space, 200, 200, 400, 400)
    text(space, "an old drawing", 250, 300)
    found = read(doc, tmp_path)
    told = {"hidden or not plotted": 1, "outside the frame": 1, "POINT objects": 1, "patterned hatches": 1}
    assert {str(kind): count for kind, count in found.left_out.items()} == told
    assert drawing_area(settings_of(found)).bounds == (25, 42, 829, 582)
    kept = cleared(found.frame)
    assert (len(found.frame.lines) - len(kept.lines), len(found.frame.texts) - len(kept.texts)) == (1, 1)


@pytest.mark.parametrize("paper", ["A1", "A3"])
def test_our_own_frame_comes_back(tmp_path, paper):
    ours = SheetSettings(paper=paper, language="both", title=TitleBlock(office="大同", drawn="林"))
    sheet = specimen(Project(name="校舍", sheets=ours))
    (path := tmp_path / "set.dxf").write_bytes(dxf_bytes([sheet]))
    found = read_frames(path)[0]
    back = settings_of(found)
    assert found.paper == paper and uses(found) == {tag: tag for tag in CAPTIONS}
    assert drawing_area(back) == drawing_area(ours)
    assert title_block(back).bounds == pytest.approx(title_block(ours).bounds, abs=0.02)
    frame = frame_of(back, {})
    assert frame.fields["OFFICE"].text == "大同" and frame.fields["DRAWN"].text == ""
    captions = [{it.text for it in own.fixed if isinstance(it, Text)} for own in (frame, sheet.frame)]
    assert captions[0] == captions[1]


def test_a_joint_keeps_to_the_area_and_the_project_holds_the_frame(tmp_path, school):
    project = replace(school, sheets=settings_of(read(drawn(strip), tmp_path)))
    api.save(project, tmp_path / "p.rebar")
    (tmp_path / "圖框.dxf").unlink()
    assert api.load(tmp_path / "p.rebar") == project
    for sheet in drawing_set(project, project.joints[:1]):
        area = shapely.box(*(edge * sheet.scale.paper for edge in (25, 12, 759, 582)))
        assert all(area.contains(shapely.box(*item.box.bounds)) for item in (*sheet.views, *sheet.notes))


def test_a_file_without_a_frame_says_so(tmp_path):
    with pytest.raises(InputError, match=r"(?s)圖框.dxf: No frame was found.*Model space: It has no border in the"):
        read(drawn(lambda space: rectangle(space, 0, 0, 180, 56)), tmp_path)
