import errno
import os
from pathlib import Path

import ezdxf
import pytest
from pypdf import PdfReader

from rebar_studio import api
from rebar_studio.errors import InputError
from rebar_studio.files.sheet_files import SHEET_SUFFIXES, Output, sheet_paths, write_sheets
from tests.plotting.specimen import specimen

pytestmark = pytest.mark.usefixtures("qapp")
SPLIT = Output(split=True, dpi=50)


@pytest.fixture
def sheets():
    return [specimen(mark=mark) for mark in "ABC"]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    """Two of the three files are there from an earlier export."""
    for name in ("set-01-A.svg", "set-03-C.svg"):
        (tmp_path / name).write_bytes(b"earlier")
    return contents(tmp_path)


def test_any_marks_give_safe_and_distinct_names(tmp_path):
    marks = ["C1/C2", "C1:C2", "c1_c2", "../x", "80*200", "B1-3'3", "a\nb.", "柱" * 80]
    paths = write_sheets([specimen(mark=mark) for mark in marks], tmp_path / "圖 1.SVG", Output())
    labels = ["C1_C2", "C1_C2", "c1_c2", "___x", "80_200", "B1-3'3", "a b_", "柱" * 40]
    assert [path.name for path in paths] == [f"圖 1-0{n}-{label}.SVG" for n, label in enumerate(labels, 1)]
    assert sorted(tmp_path.iterdir()) == paths


@pytest.mark.parametrize("suffix", SHEET_SUFFIXES)
@pytest.mark.parametrize("split", [False, True])
def test_it_writes_the_files_that_it_named(tmp_path, sheets, suffix, split):
    folder, output = tmp_path / "桌面" / "配筋 工具", Output(split=split, dpi=50)
    folder.mkdir(parents=True)
    named, steps = sheet_paths(sheets, folder / f"set{suffix}", output), []
    written = write_sheets(sheets, folder / f"set{suffix}", output, lambda *step: steps.append(step))
    assert named == written == sorted(folder.iterdir())
    assert len(named) == (3 if split or suffix in (".svg", ".png") else 1)
    assert steps == [(0, 3), (1, 3), (2, 3), (3, 3)]


def test_each_file_of_a_split_set_holds_its_own_sheet(tmp_path, sheets):
    drawings = map(ezdxf.readfile, write_sheets(sheets, tmp_path / "set.dxf", SPLIT))
    assert [doc.layout_names() for doc in drawings] == [["Model", f"01 {mark}"] for mark in "ABC"]
    pdfs = map(PdfReader, write_sheets(sheets, tmp_path / "set.pdf", SPLIT))
    assert [[it.title for it in pdf.outline] for pdf in pdfs] == [[f"1 Joint {mark}"] for mark in "ABC"]


def test_one_sheet_takes_the_name_as_given(tmp_path, sheets):
    assert sheet_paths(sheets[:1], tmp_path / "a.png", Output()) == [tmp_path / "a.png"]


@pytest.mark.parametrize("name", ["set.svg", "set.pdf", "set.dxf"])
@pytest.mark.parametrize("when", [1, 3])
def test_cancelling_changes_nothing(tmp_path, sheets, earlier, name, when):
    def cancel(done, _):
        if done == when:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_sheets(sheets, tmp_path / name, Output(), cancel)
    assert contents(tmp_path) == earlier


def test_a_full_disk_changes_nothing(tmp_path, sheets, earlier, monkeypatch):
    room = iter([True, True])

    def flush(_):
        if not next(room, False):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", flush)
    with pytest.raises(InputError, match=r"\.svg: Cannot be written: the disk is full"):
        write_sheets(sheets, tmp_path / "set.svg", SPLIT)
    assert contents(tmp_path) == earlier


def test_one_file_held_open_changes_none(tmp_path, sheets, earlier, monkeypatch):
    """As on Windows, where such a file can be neither moved nor replaced."""
    replace = Path.replace

    def held(source, target):
        if "set-03-C.svg" in (source.name, Path(target).name):
            raise PermissionError(errno.EACCES, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(Path, "rename", held)
    with pytest.raises(InputError, match=r"set-03-C\.svg: .*open in another program"):
        write_sheets(sheets, tmp_path / "set.svg", SPLIT)
    assert contents(tmp_path) == earlier


def test_a_project_is_never_overwritten_whatever_its_name(tmp_path, sheets):
    api.save(api.Project(), tmp_path / "set-02-B.svg")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=r"set-02-B\.svg: This is a project"):
        write_sheets(sheets, tmp_path / "set.svg", SPLIT)
    assert contents(tmp_path) == before
