from collections import Counter

import ezdxf
import pytest

from rebar_studio.errors import InputError
from rebar_studio.files.dxf import reading
from rebar_studio.files.dxf.reading import exploded, open_dxf
from tests.files.office_frames import drawn, foot, saved, text


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (b"AC1032\0\0\0", "This is a DWG file.*Save As"),
        (b"", "not a DXF file"),
        (b"%PDF-1.7 EOF", "not a DXF file"),
        (b"  0\nSECTION\n  2\nENTITIES\n  0\nLINE\n 10\n", "cut off"),
        (b"  0\nSECTION\n  2\nENTITIES\nnonsense\nLINE\n  0\nEOF\n", "damaged beyond repair"),
        (b"AutoCAD Binary DXF\r\n\x1a\0\xff\xffEOF", "damaged beyond repair"),
    ],
)
def test_what_is_no_dxf_gets_a_plain_message(tmp_path, content, told):
    (path := tmp_path / "a.dxf").write_bytes(content)
    with pytest.raises(InputError, match=f"a.dxf: .*{told}"):
        open_dxf(path)


def test_too_large_a_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="The limit for a DXF file"):
        open_dxf(saved(drawn(foot), tmp_path))


@pytest.mark.parametrize(
    ("words", "encoding", "page"),
    [
        ("許功蓋", "cp950", "ANSI_950"),
        ("許功蓋", "cp950", "ANSI_1252"),
        ("許功蓋", "utf-8", "ANSI_1252"),
        ("20°C", "cp1252", "ANSI_1252"),
    ],
)
def test_old_files_are_read_in_the_code_page_that_they_really_have(tmp_path, words, encoding, page):
    path = saved(drawn(lambda space: text(space, "WORDS", 0, 0), "R2000"), tmp_path)
    path.write_bytes(path.read_bytes().replace(b"WORDS", words.encode(encoding)).replace(b"ANSI_1252", page.encode()))
    assert open_dxf(path).modelspace()[0].dxf.text == words


def test_a_binary_file_and_one_that_lacks_the_end_of_a_section(tmp_path):
    doc = drawn(foot)
    assert len(open_dxf(saved(doc, tmp_path, fmt="bin")).modelspace()) == 12
    path = saved(doc, tmp_path)
    path.write_text(path.read_text("utf-8").replace("  0\nENDSEC\n", "", 1), "utf-8")
    assert len(open_dxf(path).modelspace()) == 12


def test_reading_can_be_cancelled(tmp_path):
    def cancel(done, total):
        raise TimeoutError

    with pytest.raises(TimeoutError):
        open_dxf(saved(drawn(foot), tmp_path), cancel)


def nested(depth, copies):
    doc = ezdxf.new()
    doc.blocks.new("0").add_line((0, 0), (1, 0))
    for level in range(1, depth):
        block = doc.blocks.new(str(level))
        for _ in range(copies):
            block.add_blockref(str(level - 1), (1, 0), {"xscale": 2, "yscale": 2})
    doc.modelspace().add_blockref(str(depth - 1), (0, 5), {"layer": "FRAME"})
    return doc


def test_nested_blocks_are_put_in_place_on_the_layer_of_their_reference():
    (line,) = exploded(nested(3, 1).modelspace(), Counter())
    assert (line.dxf.start, line.dxf.end, line.dxf.layer) == ((3, 5), (7, 5), "FRAME")


def test_blocks_that_never_end_are_refused_before_they_are_taken_apart():
    ring, grid = nested(3, 1), nested(1, 1)
    ring.blocks.get("0").add_blockref("2", (0, 0))
    grid.modelspace()[0].grid((30_000, 30_000), (1, 1))
    for doc, told in ((ring, "contains itself"), (nested(18, 1), "nested"), (nested(12, 10), "limit"), (grid, "limit")):
        with pytest.raises(InputError, match=told):
            exploded(doc.modelspace(), Counter())


def test_a_missing_block_and_an_external_one_are_counted():
    doc, left_out = ezdxf.new(), Counter()
    doc.add_xref_def("other.dwg", "OTHER")
    for name in ("OTHER", "GONE"):
        doc.modelspace().add_blockref(name, (0, 0))
    assert list(exploded(doc.modelspace(), left_out)) == []
    assert sorted(map(str, left_out)) == ["damaged", "external references"]
