"""Sheets of real joints, read back and measured against the cage file."""

import json
import os
import runpy
import shutil
import subprocess
from dataclasses import replace
from functools import cache
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf import bbox
from pypdf import PdfReader

from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.files.cage_file import cage_json
from rebar_studio.files.dxf.document import dxf_bytes
from rebar_studio.joints.building import cage_of
from rebar_studio.model.sheets import SheetSettings
from tests.build import beam, column, project_of
from tests.plotting.specimen import specimen

PER_CM = {"cm": 1, "mm": 10}
PROJECT = project_of(column(bars="16-#10"), east=beam(top="4-#7"), north=beam(top="4-#7"), anchorage="head")
PROJECT = replace(PROJECT, name="許功蓋 =1+1", joints=(replace(PROJECT.joints[0], mark="C1/C2:*"),))


@cache
def sheet_in(units):
    (sheet,) = drawing_set(replace(PROJECT, sheets=SheetSettings(units=units)), PROJECT.joints)
    return sheet


class Written:
    """The joint's sheet comes second, after one at another scale, so that it lies away from the origin."""

    def __init__(self, version, units, folder):
        self.version, self.per_cm, self.sheet, self.path = version, PER_CM[units], sheet_in(units), folder / "set.dxf"
        first = specimen(40, paper="A1", units=units, dxf_version=version)
        self.path.write_bytes(dxf_bytes([first, self.sheet]))
        self.doc = ezdxf.readfile(self.path)
        self.model = self.doc.modelspace()
        self.frame = self.model.query("INSERT")[1]
        self.cuts = [view for view in self.sheet.views if view.of_joint and np.isfinite(view.camera.cut)]

    def local(self, point, view):
        return (
            complex(point[0] - self.frame.dxf.insert.x, point[1] - self.frame.dxf.insert.y) / self.per_cm - view.origin
        )

    def within(self, point, view):
        at, box = self.local(point, view) + view.origin, view.box
        return box.low.real <= at.real <= box.high.real and box.low.imag <= at.imag <= box.high.imag


@pytest.fixture(scope="module", params=[(v, u) for v in ("R2013", "R2018", "R2004") for u in PER_CM], ids="-".join)
def written(request, tmp_path_factory):
    return Written(*request.param, tmp_path_factory.mktemp("dxf"))


@pytest.fixture(scope="module")
def cage():
    return json.loads(cage_json([cage_of(PROJECT, PROJECT.joints[0])]))["joints"][0]


def test_it_is_sound_in_the_version_and_units_that_it_declares(written):
    doc, report = written.doc, written.doc.audit()
    assert (report.errors, report.fixes, doc.acad_release) == ([], [], written.version)
    assert (doc.header["$INSUNITS"], doc.header["$MEASUREMENT"]) == ({1: 5, 10: 4}[written.per_cm], 1)


def crossings(cage, camera):
    """Where each bar of the cage file passes through the cutting plane, and whether it does so squarely."""
    axes = np.array([camera.right, camera.up, np.cross(camera.right, camera.up)])
    for bar in cage["bars"]:
        for a, b in pairwise(np.array(bar["points"]) @ axes.T - (0, 0, camera.cut)):
            if a[2] * b[2] < 0:
                x, y, _ = a + (b - a) * a[2] / (a[2] - b[2])
                yield f"S-RBAR-{bar['role'].upper()}", complex(x, y), bar["diameter"], np.allclose(a[:2], b[:2])


def test_cut_bars_lie_where_the_cage_has_them_at_true_diameter(written, cage):
    assert len(written.cuts) == 5
    circles = [it.dxf for it in written.model.query("CIRCLE") if it.dxf.layer.startswith("S-RBAR")]
    counted = 0
    for view in written.cuts:
        drawn = [
            (it.layer, written.local(it.center, view), 2 * it.radius / written.per_cm)
            for it in circles
            if written.within(it.center, view)
        ]
        for layer, at, diameter, square in crossings(cage, view.camera):
            if square:
                counted += 1
                assert any(it[0] == layer and abs(it[1] - at) < 0.002 and abs(it[2] - diameter) < 2e-4 for it in drawn)
        sizes = {(f"S-RBAR-{bar['role'].upper()}", bar["diameter"]) for bar in cage["bars"]}
        assert {(layer, round(size, 3)) for layer, _, size in drawn if layer != "S-RBAR-HEAD"} <= sizes
    assert counted > 2 * 16


def test_the_concrete_of_the_plans_follows_the_cage(written, cage):
    edge = shapely.union_all([shapely.Polygon(it["outline"]).exterior for it in cage["concrete"]])
    lines = [it.get_points("xy") for it in written.model.query('LWPOLYLINE[layer=="S-CONC"]')]
    plans = [view for view in written.cuts if view.camera.up[1] == 1]
    assert len(plans) == 3
    for view in plans:
        corners = [written.local(at, view) for line in lines if written.within(line[0], view) for at in line]
        assert max(edge.distance(shapely.Point(at.real, at.imag)) for at in corners) < 0.002
        assert min(abs(at - (-40 - 40j)) for at in corners) < 0.002


def test_dimensions_measure_the_geometry(written):
    dimensions, per_cm = written.model.query("DIMENSION"), written.per_cm
    plain = [it for it in dimensions if it.dxf.text == "<>"]
    for dimension in plain:
        (text,) = dimension.get_geometry_block().query("TEXT")
        assert float(text.dxf.text) == pytest.approx(dimension.get_measurement(), abs=0.0501 * per_cm)
    assert all("<>" in it.dxf.text and it.override().get("dimlfac") == 1 for it in dimensions)
    # The column, the beam's depth and width, the core, and the cover.
    assert {80, 70, 50, 72, 4} <= {round(it.get_measurement() / per_cm, 3) for it in plain}


def test_steel_layers_hold_only_steel_and_properties_are_by_layer(written):
    entities = list(written.model)
    assert {it.dxftype() for it in entities if it.dxf.layer.startswith("S-RBAR")} == {"CIRCLE", "HATCH", "LWPOLYLINE"}
    assert {(it.dxf.color, it.dxf.linetype, it.dxf.lineweight) for it in entities} == {(256, "BYLAYER", -1)}
    assert any(it.dxf.layer == "S-RBAR-HEAD" for it in entities)


def test_the_bends_of_hoops_are_true_arcs(written):
    """A #4 is bent round 4 diameters: radii of 2.54 inside and 3.81 outside."""
    hoops = [it for it in written.model.query('LWPOLYLINE[layer=="S-RBAR-HOOP"]') if it.has_arc]
    arcs = [part for it in hoops for part in it.virtual_entities() if part.dxftype() == "ARC"]
    assert {2.54, 3.81} <= {round(it.dxf.radius / written.per_cm, 2) for it in arcs}


def test_the_layout_has_a_locked_viewport_on_the_frame_at_the_scale_of_the_title_block(written):
    main, viewport = (it.dxf for it in written.doc.layouts.get("02 C1_C2__").viewports())
    ratio = viewport.view_height / written.per_cm * 10 / viewport.height
    assert written.frame.get_attrib_text("SCALE") == f"1:{ratio:g} (A1)"
    assert (main.id, viewport.width, viewport.height, viewport.flags & 16384) == (1, 841, 594, 16384)
    middle = written.frame.matrix44().transform((841 / 2, 594 / 2))
    assert middle.isclose(viewport.view_center_point)


def test_it_opens_on_the_whole_drawing_and_the_sheets_lie_apart(written):
    first, second = (bbox.extents([it], fast=True) for it in written.model.query("INSERT"))
    view, whole = written.doc.viewports.get("*Active")[0].dxf, first.union(second)
    assert not first.has_overlap(second)
    assert whole.center.isclose(view.center, abs_tol=0.01)
    assert whole.size.y < view.height and whole.size.x < 1.5 * view.height < 1.6 * max(whole.size)


def test_names_stay_as_typed_in_a_font_with_chinese(written):
    doc, frame = written.doc, written.frame
    assert frame.get_attrib_text("PROJECT") == "許功蓋 =1+1"
    assert "C1/C2:*" in frame.get_attrib_text("TITLE")
    texts = [*frame.attribs, *(text for block in doc.blocks for text in block.query("TEXT ATTDEF"))]
    assert {doc.styles.get(text.dxf.style).dxf.font for text in texts} == {"msjh.ttc"}


def test_dashes_plot_at_3_mm_on_each_sheet(written):
    doc, frames = written.doc, written.model.query("INSERT")
    first, *others = (it.dxf.ltscale for it in written.model.query('*[layer=="S-CONC-BEYOND"]'))
    dash = doc.linetypes.get(doc.layers.get("S-CONC-BEYOND").dxf.linetype).simplified_line_pattern()[0]
    assert {dash * first / frames[0].dxf.xscale} == {dash * it / frames[1].dxf.xscale for it in others} == {3}


def test_the_audit_is_clean(written, shared):
    audit = runpy.run_path(str(shared / "tools" / "audit_dxf.py"))
    assert list(audit["faults"](written.doc, 2)) == []


def output_of(*command, **more):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=200, **more)


@pytest.mark.parametrize(("version", "units"), [("R2013", "cm"), ("R2018", "mm"), ("R2004", "cm")])
class TestOtherPrograms:
    def test_gdal_reads_every_bar_and_the_chinese(self, version, units, tmp_path):
        encoding = ("--config", "DXF_ENCODING", "UTF-8") * (version != "R2004")
        path = joint_file(version, units, tmp_path)
        found = output_of("ogrinfo", "-al", "-q", "-geom=NO", *encoding, path)
        assert "ERROR" not in found.stderr
        assert "Text (String) = 許功蓋 =1+1" in found.stdout
        bars = sum(item.layer.name == "S-RBAR-COLUMN" for item in sheet_in(units).items if hasattr(item, "layer"))
        assert found.stdout.count("Layer (String) = S-RBAR-COLUMN") >= bars > 0

    def test_librecad_plots_the_steel_and_the_title_block(self, version, units, tmp_path):
        sheet = specimen(units=units, dxf_version=version)
        blank = replace(sheet, frame=replace(sheet.frame, fields={}))
        empty = replace(blank, page=replace(sheet.page, notes=()))
        sizes = [len(plotted(it, tmp_path)) for it in (empty, blank, sheet)]
        assert 1000 < sizes[0] < sizes[1] - 1000 < sizes[2] - 2000


def joint_file(version, units, folder):
    sheet = sheet_in(units)
    (folder / "j.dxf").write_bytes(dxf_bytes([replace(sheet, settings=replace(sheet.settings, dxf_version=version))]))
    return folder / "j.dxf"


def plotted(sheet, folder):
    """What LibreCAD's page is drawn with."""
    (folder / "s.dxf").write_bytes(dxf_bytes([sheet]))
    own = {"QT_QPA_PLATFORM": "offscreen", "XDG_CONFIG_HOME": str(folder), "XDG_DATA_HOME": str(folder)}
    output_of("librecad", "dxf2pdf", "-a", "-o", "s.pdf", "s.dxf", cwd=folder, env=os.environ | own)
    return PdfReader(folder / "s.pdf").pages[0].get_contents().get_data()


def test_librecad_plots_a_joint(tmp_path):
    sheet = sheet_in("cm")
    assert len(plotted(sheet, tmp_path)) > 10 * len(plotted(replace(sheet, page=specimen().page), tmp_path))
