from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from rebar_studio.drawing.plate import Plate
from rebar_studio.drawing.primitives import Text
from rebar_studio.files.svg import svg_bytes
from rebar_studio.model.layer_styles import LayerStyle
from rebar_studio.plotting.images import image_of
from tests.plotting.specimen import CHINESE, SYMBOLS, TYPED, specimen


def read(mono=False, **settings):
    root = ElementTree.fromstring(svg_bytes(Plate.of_sheet(specimen(**settings), mono)))
    return root, {group.get("data-layer"): group for group in root.findall("{*}g")}


def test_a_unit_is_a_millimetre_on_paper():
    root, groups = read(text_height=4.0)
    assert (root.get("width"), root.get("height"), root.get("viewBox")) == ("420mm", "297mm", "0 0 420 297")
    assert groups["S-ANNO-CLASH"][0].get("d") == "M50 247L100 247"
    assert groups["S-RBAR-COLUMN"][0].get("r") == "0.635"
    assert groups["S-RBAR-HOOP"][0].get("d") == "M75 227A10 10 0 0 0 85 217L85 212"
    assert groups["S-CONC-BEYOND"].get("stroke-dasharray") == "3 1.2"
    # Capitals of 4 mm, which are 0.73 of a font's size.
    assert groups["S-ANNO-TEXT"][0].get("transform") == "translate(50 197) scale(0.054795)"


def test_typed_text_stays_text():
    root, _ = read(words=[TYPED, SYMBOLS, CHINESE, "a\x00\nb\ud800"], font='A "b" <c>', mark="</title>")
    assert {TYPED, SYMBOLS, CHINESE, "a  b "} <= {it.text for it in root.findall(".//{*}text")}
    assert root.get("font-family").startswith("'A \"b\" <c>', 'Microsoft JhengHei'")


def test_groups_have_the_office_names_and_black_and_white_is_black():
    own = (LayerStyle(layer="S-RBAR-COLUMN", name="柱 & 筋", colour=1),)
    assert read(layers=own)[1]["柱 & 筋"].get("color") == "#e00000"
    assert {group.get("color") for group in read(mono=True)[1].values()} == {"#000000"}


def inked(image):
    grey = image.convertToFormat(QImage.Format.Format_Grayscale8)
    return np.array(grey.constBits()).reshape(grey.height(), -1)[:, : grey.width()] < 200


def near(ink):
    return np.any([np.roll(ink, (x, y), (0, 1)) for x in (-1, 0, 1) for y in (-1, 0, 1)], axis=0)


@pytest.mark.usefixtures("qapp")
def test_a_viewer_draws_the_lines_that_the_painter_does():
    plate = Plate.of_sheet(specimen(), mono=True)
    plate = replace(plate, items=tuple(it for it in plate.items if not isinstance(it, Text)))
    painted, drawn = image_of(plate, 254), QImage(4200, 2970, QImage.Format.Format_RGB32)
    drawn.fill(Qt.GlobalColor.black)
    with QPainter(drawn) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        QSvgRenderer(svg_bytes(plate)).render(painter)
    ours, theirs = (inked(image)[1800:2700, 400:1200] for image in (painted, drawn))
    assert ours.sum() > 1000
    assert near(theirs)[ours].mean() > 0.99 < near(ours)[theirs].mean()
