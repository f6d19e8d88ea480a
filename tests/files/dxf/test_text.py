"""Text, fonts, layers and frames, on a small sheet."""

import io
from dataclasses import replace

import ezdxf
import pytest
from ezdxf.lldxf.tagger import ascii_tags_loader

from rebar_studio.drawing import layers
from rebar_studio.drawing.frame.border import Frame
from rebar_studio.drawing.primitives import Dimension, Disc, Polyline, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.files.dxf.document import dxf_bytes, layout_name
from rebar_studio.files.dxf.text import literal, literal_paragraph
from rebar_studio.model.layer_styles import LayerStyle
from tests.plotting.specimen import CHINESE, SYMBOLS, specimen

VERSIONS = {"R2004": "cp950", "R2013": "utf-8", "R2018": "utf-8"}
NEEDED = Dimension(100 + 100j, 200 + 100j, 60j, 0, Scale(20, "cm"), 150 + 62j, "ldh <>（需求 38）")
OWN = layers.Layer("圖框 2", 3, 0.7, dashed=True)
FRAME = Frame(
    420 + 297j,
    (
        Polyline(OWN, (0, 420, 420 + 297j, 297j), closed=True),
        Polyline(layers.FRAME, (5, 9, 7 + 4j), closed=True, filled=True),
        Disc(layers.FRAME, 20 + 20j, 4, filled=False),
        Text(layers.FRAME_TEXT, 30 + 30j, "事務所", 3, "centre", 30),
    ),
    {
        "圖 名!": Text(layers.FRAME_TEXT, 400 + 50j, "許功蓋", 4, "centre", 90),
        "no": Text(layers.FRAME_TEXT, 300 + 20j, "1", 3),
        "NO": Text(layers.FRAME_TEXT, 320 + 20j, "", 3),
    },
)


@pytest.fixture
def read(tmp_path):
    def read(*sheets, mono=False):
        (tmp_path / "s.dxf").write_bytes(dxf_bytes(sheets, mono))
        doc = ezdxf.readfile(tmp_path / "s.dxf")
        report = doc.audit()
        assert (report.errors, report.fixes) == ([], [])
        return doc

    return read


def fonts_by_text(doc):
    return {it.dxf.text: doc.styles.get(it.dxf.style).dxf.font for it in doc.modelspace().query("TEXT")}


def test_r2004_is_big5_and_escapes_what_big5_lacks(read):
    sheet = specimen(words=["許功蓋", "堃 ² 𡘙 ¥"], dxf_version="R2004", mark="功")
    assert b"\n\xb3\x5c\xa5\x5c\xbb\x5c\n" in dxf_bytes([sheet])  # from the Big5 table: each ends in a backslash
    doc = read(sheet)
    assert (doc.header["$DWGCODEPAGE"], doc.layout_names()[1]) == ("ANSI_950", "01 功")
    assert {"許功蓋", r"\U+5803 \U+00B2 \U+D845\U+DE19 \U+00A5"} <= set(fonts_by_text(doc))


@pytest.mark.parametrize("version", ["R2013", "R2018"])
def test_later_versions_are_utf8(version):
    assert "\n許功蓋 堃𡘙\n".encode() in dxf_bytes([specimen(words=["許功蓋 堃𡘙"], dxf_version=version)])


def test_every_symbol_is_written_as_one_that_a_big5_font_has():
    """Such a font covers code pages 950 and 1252."""
    assert literal(SYMBOLS) == "Ø×≧≦l²ψ‡Σ"
    assert all(it.encode("cp950", "ignore") or it.encode("cp1252", "ignore") for it in literal(SYMBOLS))


@pytest.mark.parametrize(
    ("file", "chinese", "own"),
    [("romans.shx", False, {"6-#8"}), ("arial.ttf", False, {"6-#8", "cm²"}), ("kaiu.ttf", True, {"6-#8", CHINESE})],
)
def test_the_office_font_letters_only_what_it_has(read, file, chinese, own):
    words = ["6-#8", "cm²", CHINESE, "堃"]
    doc = read(specimen(words=words, more=[NEEDED], font_file=file, font_has_chinese=chinese))
    assert [fonts_by_text(doc)[text] for text in words] == [file if text in own else "msjh.ttc" for text in words]
    styles = [doc.dimstyles.get(it.dxf.dimstyle).dxf.dimtxsty for it in doc.modelspace().query("DIMENSION")]
    assert [doc.styles.get(name).dxf.font for name in styles] == [file, file if chinese else "msjh.ttc"]


def test_layers_take_the_office_names_and_colours(read):
    own = (
        LayerStyle(layer="S-RBAR-COLUMN", name="柱筋", colour=3),
        LayerStyle(layer="S-ANNO-DIMS", name="DIM", colour=2),
    )
    doc = read(specimen(layers=own, dxf_version="R2004"))
    used = {it.dxf.layer for block in doc.blocks for it in block}
    assert {"柱筋", "DIM"} <= used <= {layer.dxf.name for layer in doc.layers}
    assert not doc.layers.has_entry("S-RBAR-COLUMN") and not doc.layers.has_entry("S-ANNO-DIMS")
    assert (doc.layers.get("柱筋").color, doc.layers.get("DIM").color) == (3, 2)


def test_larger_lettering_changes_text_but_not_the_scale_or_the_dashes(read):
    doc = read(specimen(20, text_height=4.0, units="mm"), specimen(40, text_height=4.0, units="mm"))
    model = doc.modelspace()
    assert [it.dxf.xscale for it in model.query("INSERT")] == [20, 40]
    assert [it.dxf.ltscale for it in model.query('*[layer=="S-CONC-BEYOND"]')] == [20, 40]
    for dimension, height in zip(model.query("DIMENSION"), (80, 160), strict=True):
        style, (text,) = doc.dimstyles.get(dimension.dxf.dimstyle).dxf, dimension.get_geometry_block().query("TEXT")
        assert (style.dimtxt * style.dimscale, text.dxf.height, text.dxf.text) == (height, height, "1000")
    viewports = [doc.layout(name).viewports()[1].dxf for name in doc.layout_names()[1:]]
    assert [it.view_height / it.height for it in viewports] == pytest.approx([20, 40])


def test_a_dimension_drawn_again_from_its_style_alone_looks_the_same(read):
    (dimension,) = read(specimen()).modelspace().query("DIMENSION")
    (ours,) = dimension.get_geometry_block().query("TEXT")
    dimension.render()
    (theirs,) = dimension.get_geometry_block().query("MTEXT")
    assert (theirs.text, theirs.dxf.char_height, theirs.dxf.style) == (ours.dxf.text, ours.dxf.height, ours.dxf.style)


def test_any_frame_is_a_block_with_attributes(read):
    doc = read(replace(specimen(20), frame=FRAME), replace(specimen(10), frame=FRAME))
    first, second = doc.modelspace().query("INSERT")
    assert first.dxf.name == second.dxf.name
    assert [it.dxftype() for it in first.block()] == ["ATTDEF"] * 3 + ["LWPOLYLINE", "HATCH", "CIRCLE", "TEXT"]
    assert [it.dxf.tag for it in second.attribs] == [it.dxf.tag for it in first.block().attdefs()]
    assert [(it.dxf.tag, it.dxf.text) for it in first.attribs] == [("圖_名_", "許功蓋"), ("NO", "1"), ("NO_", "")]
    title = second.attribs[0].dxf
    assert (title.align_point - second.dxf.insert).isclose((400, 50))
    assert (title.height, title.rotation, title.halign, first.attribs[0].dxf.height) == (4, 90, 1, 8)
    layer = doc.layers.get("圖框 2").dxf
    assert (layer.color, layer.lineweight, layer.linetype) == (3, 70, "DASHED")


def test_the_copies_of_the_attributes_for_librecad_are_hidden(read):
    texts = read(replace(specimen(), frame=FRAME)).modelspace().query('TEXT[layer=="S-ANNO-TTLB"]')
    assert [(it.dxf.text, it.dxf.invisible) for it in texts] == [("許功蓋", 1), ("1", 1)]


def test_black_and_white_sets_the_layouts_plot_style(read):
    styles = [read(specimen(), mono=mono).layout("01 J1").get_plot_style_filename() for mono in (False, True)]
    assert styles == ["", "monochrome.ctb"]


def entities(text):
    """The tags of each entity, by its handle."""
    found = []
    for code, value in ascii_tags_loader(io.StringIO(text)):
        found += [[]] * (code == 0)
        found[-1].append((code, float(value) if 10 <= code < 100 or 210 <= code < 290 else value))
    kinds = ("LINE", "LWPOLYLINE", "CIRCLE", "HATCH", "TEXT", "DIMENSION")
    return {tags[1][1]: tags for tags in found if tags[0][1] in kinds}


@pytest.mark.parametrize(("version", "encoding"), VERSIONS.items())
@pytest.mark.parametrize("ratio", [10, 20])
def test_our_entities_are_tag_for_tag_what_ezdxf_writes(read, version, encoding, ratio):
    upright = replace(NEEDED, end=100 + 150j, line=60, angle=90)
    sheet = replace(specimen(ratio, more=[upright], dxf_version=version), frame=FRAME)
    doc, stream, ours = read(sheet), io.StringIO(), entities(dxf_bytes([sheet]).decode(encoding))
    assert max(int(handle, 16) for handle in ours) < int(doc.header["$HANDSEED"], 16)
    doc.write(stream)
    assert len({tags[0] for tags in ours.values()}) == 6
    assert ours == entities(stream.getvalue())


def test_text_that_reads_like_the_file_s_own_words_stays_text(read):
    words = ["  0", "ENDBLK", "ENTITIES", "EOF", "  0\nSECTION\n  2\nENTITIES\n"]
    assert {"  0", "ENDBLK", "ENTITIES", "EOF"} <= set(fonts_by_text(read(specimen(words=words))))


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


def test_a_dimension_s_text_is_defused_as_a_paragraph():
    assert literal_paragraph(r"<> D:\Plan {A}") == r"<> D:\\Plan \{A\}"
