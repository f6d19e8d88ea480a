"""A section exported on its own."""

import io
import shutil
import subprocess
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from matplotlib.image import imread

from rebar_studio.drawing.primitives import Dimension, Text, flattened
from rebar_studio.drawing.section.sheet import section_drawing
from rebar_studio.files.dxf.document import view_dxf_bytes
from rebar_studio.files.sheet_files import Output, write_view
from rebar_studio.model.annotations import OwnDimension, OwnNote, Spot
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from tests.joints.drawn import section

TYPED = ["D:\\Job\\F {A} %%c", "<b>許功蓋</b> & ≥ψ SD420"]
OWN = (
    OwnDimension("d", (Spot(0, 0, "b.1"), Spot(0, 0, "b.7")), (0.0, -14.0), "level"),
    OwnNote("n", (Spot(0, 0, "b.10"),), (12.0, 3.0), "\n".join(TYPED)),
)
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")


def drawing(name="octagon", units="cm", **changes):
    drawn = replace(section(name), **changes)
    return section_drawing(Project(sections=(drawn,), sheets=SheetSettings(language="en", units=units)), drawn)


def texts(view):
    return [item for item in flattened(view.items) if isinstance(item, Text)]


def words(view):
    return [text.text for text in texts(view)]


def bar_span(path, dpi):
    """Between the middles of the left and the right row of cut bars, which are the only blue, in mm on paper."""
    red, green, blue = imread(path)[..., :3].transpose(2, 0, 1)
    x = np.nonzero((blue > 0.7) & (red < 0.3) & (blue - green > 0.3))[1] * 25.4 / dpi
    return x[x > x.max() - 5].mean() - x[x < x.min() + 5].mean()


# Five #10 touch the leg, at 40 - 4 - 1.27 - 1.61 from the middle, and two nest in the bends, at 32.85.
SPAN = pytest.approx(2 * (5 * 33.12 + 2 * 32.85) / 7, abs=0.2)


@needs_poppler
def test_the_pdf_is_to_scale_and_its_text_is_text(qapp, tmp_path):
    write_view(drawing(annotations=OWN), SheetSettings(), tmp_path / "s.pdf", Output())
    subprocess.run(["pdftoppm", "-r", "300", "-png", "-singlefile", tmp_path / "s.pdf", tmp_path / "s"], check=True)
    assert bar_span(tmp_path / "s.png", 300) == SPAN
    found = subprocess.run(["pdftotext", tmp_path / "s.pdf", "-"], capture_output=True, encoding="utf-8").stdout
    assert TYPED[0] in found and "<b>" in found


def test_the_png_is_to_scale(qapp, tmp_path):
    write_view(drawing(), SheetSettings(), tmp_path / "s.png", Output(dpi=300))
    assert bar_span(tmp_path / "s.png", 300) == SPAN


def test_the_svg_has_its_size_in_mm_and_typed_text_as_text(tmp_path):
    view = drawing(annotations=OWN)
    write_view(view, SheetSettings(), tmp_path / "s.svg", Output())
    root = ElementTree.parse(tmp_path / "s.svg").getroot()
    assert float(root.get("width").removesuffix("mm")) == pytest.approx(view.box.size.real + 2 * 8, abs=0.1)
    lettered = "".join(it.text for it in root.iter("{http://www.w3.org/2000/svg}text"))
    assert [line in lettered for line in TYPED] == [True, True]


@pytest.mark.parametrize(("units", "per_cm"), [("cm", 1), ("mm", 10)])
def test_the_dxf_is_full_size_with_a_layout_at_scale(units, per_cm):
    doc = ezdxf.read(
        io.StringIO(view_dxf_bytes(drawing(units=units, annotations=OWN), SheetSettings(units=units)).decode())
    )
    model = doc.modelspace()
    assert [2 * it.dxf.radius for it in model.query("CIRCLE")] == pytest.approx([3.22 * per_cm] * 24)
    # A #10 nests in a bend of radius 2.54: 40 - 4 - 1.27 - 2.54 + (2.54 - 1.61) / √2 from the middle.
    assert pytest.approx(2 * 32.848 * per_cm, rel=1e-4) in [it.get_measurement() for it in model.query("DIMENSION")]
    assert any("許功蓋" in it.dxf.text for it in model.query("TEXT"))
    viewport = doc.layout("01 octagon").viewports()[-1]
    assert viewport.dxf.view_height / viewport.dxf.height == pytest.approx(per_cm)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("spiral", {"Main bars 32-#8", "16 bundles of 2", "Spiral #5@8"}),
        ("diamond", {"Main bars 4-#10+4-#8"}),
        ("tee", {"Top 6-#8 (4 / 2)", "U stirrups #4@10", "Cap tie #4@10", "30", "50", "15"}),
        ("box", {"Main bars 32-#8", "130", "40", "50"}),
    ],
)
def test_the_steel_and_the_outline_are_called_out(name, expected):
    assert expected <= set(words(drawing(name)))


def test_failures_are_listed_beneath():
    assert any(line.startswith("[Fail] Cover: 3 cm") for line in words(drawing(cover=3.0)))


def test_dimensions_step_past_the_users_own_but_not_out_to_a_far_note():
    assert [
        (a.text, b.text) for a, b in combinations(texts(drawing(annotations=OWN)), 2) if a.box.overlaps(b.box)
    ] == []
    far = drawing(annotations=(OwnNote("n", (Spot(0, -120),), (0.0, 0.0), "far"),))
    assert [it for it in far.items if isinstance(it, Dimension)] == [
        it for it in drawing().items if isinstance(it, Dimension)
    ]
