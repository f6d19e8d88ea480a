from collections import Counter
from dataclasses import replace

import ezdxf
import pytest

from rebar_studio.files.dxf import layout_name
from rebar_studio.files.dxf_text import literal
from rebar_studio.files.exporting import export_joints
from rebar_studio.model.sheets import SheetSettings
from tests.build import beam, column, project_of

PER_CM = {"cm": 1, "mm": 10}


@pytest.fixture(scope="module", params=["cm", "mm"])
def drawing(request, tmp_path_factory):
    project = project_of(column(bars="16-#10"), east=beam(top="4-#7"), north=beam(top="4-#7"), anchorage="head")
    project = replace(project, name="許功蓋 =1+1", sheets=SheetSettings(units=request.param))
    path = tmp_path_factory.mktemp("dxf") / "set.dxf"
    export_joints(project, [replace(project.joints[0], mark="C1/C2:*")], path)
    return ezdxf.readfile(path), PER_CM[request.param]


def test_it_is_sound_r2013_in_the_units_that_it_declares(drawing):
    doc, per_cm = drawing
    report = doc.audit()
    assert (report.errors, report.fixes, doc.acad_release) == ([], [], "R2013")
    assert (doc.header["$INSUNITS"], doc.header["$MEASUREMENT"]) == ({1: 5, 10: 4}[per_cm], 1)


def test_cut_bars_are_circles_of_true_diameter(drawing):
    doc, per_cm = drawing
    circles = Counter((it.dxf.layer, round(2 * it.dxf.radius / per_cm, 3)) for it in doc.modelspace().query("CIRCLE"))
    assert {key for key in circles if key[0].startswith("S-RBAR")} <= {
        ("S-RBAR-COLUMN", 3.22),
        ("S-RBAR-BEAM-TOP", 2.22),
        ("S-RBAR-BEAM-BOTTOM", 2.54),
        *((f"S-RBAR-{role}", 1.27) for role in ("HOOP", "CROSSTIE", "STIRRUP")),
    }
    assert circles["S-RBAR-COLUMN", 3.22] >= 3 * 16


def test_steel_layers_hold_only_steel_and_properties_are_by_layer(drawing):
    entities = list(drawing[0].modelspace())
    assert {it.dxftype() for it in entities if it.dxf.layer.startswith("S-RBAR")} == {"CIRCLE", "HATCH", "LWPOLYLINE"}
    assert {(it.dxf.color, it.dxf.linetype, it.dxf.lineweight) for it in entities} == {(256, "BYLAYER", -1)}
    assert any(it.dxf.layer == "S-RBAR-HEAD" for it in entities)


def test_dimensions_measure_the_geometry(drawing):
    doc, per_cm = drawing
    plain = [it for it in doc.modelspace().query("DIMENSION") if it.dxf.text == "<>"]
    for dimension in plain:
        (text,) = dimension.get_geometry_block().query("TEXT")
        assert float(text.dxf.text) == pytest.approx(dimension.get_measurement(), abs=0.0501 * per_cm)
        assert doc.dimstyles.get(dimension.dxf.dimstyle).dxf.dimlfac == 1
    assert {80, 70, 50, 72, 4} <= {round(it.get_measurement() / per_cm, 3) for it in plain}


def test_the_layout_has_a_locked_viewport_at_the_scale_of_the_title_block(drawing):
    doc, per_cm = drawing
    (frame,) = doc.modelspace().query("INSERT")
    _, viewport = doc.layouts.get("01 C1_C2__").viewports()
    ratio = viewport.dxf.view_height / per_cm * 10 / viewport.dxf.height
    assert frame.get_attrib_text("SCALE") == f"1:{ratio:g} (A1)"
    assert (viewport.dxf.width, viewport.dxf.height) == (841, 594)
    assert viewport.dxf.flags & 16384


def test_names_stay_as_typed_in_a_font_with_chinese(drawing):
    doc, _ = drawing
    (frame,) = doc.modelspace().query("INSERT")
    assert frame.get_attrib_text("PROJECT") == "許功蓋 =1+1"
    assert "C1/C2:*" in frame.get_attrib_text("TITLE")
    texts = [*frame.attribs, *(text for block in doc.blocks for text in block.query("TEXT ATTDEF"))]
    assert {doc.styles.get(text.dxf.style).dxf.font for text in texts} == {"msjh.ttc"}


def test_dashes_plot_at_a_few_millimetres(drawing):
    doc, per_cm = drawing
    mm = doc.modelspace().query("INSERT")[0].dxf.xscale
    dashed = doc.modelspace().query('*[layer=="S-CONC-BEYOND"]')
    dash = doc.linetypes.get(doc.layers.get("S-CONC-BEYOND").dxf.linetype).simplified_line_pattern()[0]
    assert {dash * line.dxf.ltscale / mm for line in dashed} == {3}
    assert mm / per_cm in (1, 1.5, 2)


def test_marks_that_autocad_refuses_give_distinct_layout_names():
    names = [layout_name(n, mark) for n, mark in enumerate(["C1/C2", "C1:C2", "c1,c2", "80*200", "B1-3'3"], 1)]
    assert names == ["01 C1_C2", "02 C1_C2", "03 c1_c2", "04 80_200", "05 B1-3'3"]


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        (r"D:\Job\F1 {A} 50%%c", r"D:\Job\F1 {A} 50%%%%%%c"),
        ("50% of 2%", "50% of 2%"),
        ("two\nlines", "two lines"),
        ("a^Jb", "a^ Jb"),
        (r"\U+4E00", r"\U+005CU+4E00"),
    ],
)
def test_autocad_codes_in_typed_text_are_defused(typed, written):
    assert literal(typed) == written
