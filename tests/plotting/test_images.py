import io

import numpy as np
import pytest
from PIL import Image

from rebar_studio.drawing.plate import Plate
from rebar_studio.errors import InputError
from rebar_studio.model.layer_styles import LayerStyle
from rebar_studio.plotting.images import image_of, png_bytes
from tests.plotting.specimen import specimen

pytestmark = pytest.mark.usefixtures("qapp")
DPI = 127  # five pixels to a millimetre


def png(mono=False, **settings):
    return Image.open(io.BytesIO(png_bytes(Plate.of_sheet(specimen(**settings), mono), DPI)))


def test_it_is_the_size_of_the_paper_and_records_its_dpi():
    image = png()
    assert (image.size, image.info["dpi"]) == ((2100, 1485), pytest.approx((DPI, DPI), abs=0.01))
    red, green, _ = np.asarray(image.convert("RGB"), dtype=int).transpose(2, 0, 1)
    rows, columns = np.nonzero(red - green > 60)
    assert (columns.min(), columns.max(), rows.mean()) == pytest.approx((250, 500, 1485 - 250), abs=1.5)


def test_dashes_have_their_gaps():
    row = np.asarray(png(mono=True))[1485 - 300, 250:500] < 220
    assert np.count_nonzero(row[1:] & ~row[:-1]) + row[0] == 12  # 50 mm of a pattern of 4.2


def test_a_cut_bar_takes_the_office_colour_or_black():
    green = (LayerStyle(layer="S-RBAR-COLUMN", name="柱筋", colour=3),)
    at = 250, 1485 - 375
    red, own, blue = png(layers=green).convert("RGB").getpixel(at)
    assert own > 100 > max(red, blue)
    assert (png(mono=True, layers=green).getpixel(at), png(mono=True).mode) == (0, "L")


def test_an_image_too_large_for_memory_is_refused_with_what_would_do():
    with pytest.raises(InputError, match="choose 311 dpi or less"):
        image_of(Plate.of_sheet(specimen(paper="A0")), 600)
