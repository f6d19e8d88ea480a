import re
from xml.etree import ElementTree

import ezdxf
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from rebar_studio import api
from rebar_studio.drawing.primitives import Disc, Text

NOTE = "<b>%%c \\P 50% & up"


@pytest.fixture
def noted(column):
    column.enter("pe", "8-#8", "h", "", "dim")
    column.at(-30 + 0j, 23.46 + 0j, -8j)
    column.enter("t")
    column.at(23.46j, 10 + 12j)
    column.enter(NOTE)
    return column


def export(drafter, kind, path):
    def choose(dialog):
        drafter.pick(dialog.format, kind)
        drafter.click(dialog.start)

    drafter.answering(lambda: drafter.tool("export"), choose, drafter.files(path))


def test_a_dimension_follows_its_bar_and_is_saved_and_exported(noted, tmp_path):
    noted.type("width", "80")
    noted.answering(lambda: noted.tool("save"), noted.files(tmp_path / "p"))
    assert [it.kind for it in api.load(tmp_path / "p.rebar").sections[0].annotations] == ["dimension", "note"]
    export(noted, "DXF", tmp_path / "s")
    space = ezdxf.readfile(tmp_path / "s.dxf").modelspace()
    assert 73.46 in [round(it.get_measurement(), 2) for it in space.query("DIMENSION")]
    assert sum(it.dxf.radius == pytest.approx(1.27) for it in space.query("CIRCLE")) == 8


def test_an_aligned_dimension_measures_along_its_points(column, tmp_path):
    column.enter("dim", "-30,-30", "0,10", "a", "-20,0")
    export(column, "DXF", tmp_path / "s")
    dimensions = ezdxf.readfile(tmp_path / "s.dxf").modelspace().query("DIMENSION")
    assert 50 in [round(it.get_measurement(), 2) for it in dimensions]


def test_a_note_is_retyped_and_moved(noted):
    noted.at(11 + 12.5j)
    noted.type("text", "couplers")
    noted.enter("m", "0,0", "@5,0")
    note = noted.item.annotations[1]
    assert (note.text, note.offset[0]) == ("couplers", pytest.approx(15, abs=0.2))


def test_pdf_svg_png_and_the_clipboard_show_one_sheet_of_paper(noted, tmp_path):
    for kind in ("PDF", "SVG", "PNG"):
        export(noted, kind, tmp_path / "s")
    svg, image = ElementTree.parse(tmp_path / "s.svg").getroot(), QImage(str(tmp_path / "s.png"))
    points = re.search(rb"/MediaBox \[0 0 ([\d.]+)", (tmp_path / "s.pdf").read_bytes())[1]
    widths = [float(points) * 25.4 / 72, image.width() * 1000 / image.dotsPerMeterX()]
    assert widths == pytest.approx([float(svg.get("width").removesuffix("mm"))] * 2, abs=0.4)
    assert NOTE in [element.text for element in svg.iter()]
    noted.press(Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier)
    assert QApplication.clipboard().image().convertToFormat(image.format()) == image
    QApplication.clipboard().clear()


def test_a_lap_partner_is_hollow_and_an_odd_size_is_pointed_out(column):
    column.enter("pe", "8-#8", "h", "")
    column.at(23.46)
    column.enter("sz", "#6", "lap", "")
    column.tab(1)
    (view,) = column.space.viewer.views
    discs = [it for it in view.items if isinstance(it, Disc)]
    assert [(it.radius, it.centre.imag) for it in discs if not it.filled] == [pytest.approx((0.955, 0))]
    assert "#6" in [it.text for it in view.items if isinstance(it, Text)]
