import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from PySide6.QtGui import QImage

from rebar_studio.errors import InputError
from rebar_studio.files.project_file import load_project, save_project
from rebar_studio.files.report_file import write_report
from rebar_studio.model.demands import Load
from rebar_studio.model.project import Project
from rebar_studio.plotting.report_pages import HEIGHT, Typesetter, Words, pages_of
from rebar_studio.report.content import WIDTH, Heading, Row, Table, cell
from rebar_studio.text import set_language
from tests.build import beam, column
from tests.report.reading import of_sections, pdf_pages, with_cover_accepted

pytestmark = pytest.mark.usefixtures("qapp")
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
TYPED = "<b>長力一高 ψ √ ≥ ² ‡ {A} =1+1 confined"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "report.pdf"


def small():
    project = Project(name="Tower", sections=(column(cover=3.9), beam()))
    return with_cover_accepted(project, project.sections[0], TYPED)


def test_pages_are_a4_and_numbered_and_the_contents_point_at_them(path):
    write_report(small(), path)
    pdf = path.read_bytes()
    pages = pdf_pages(pdf)
    sizes = re.findall(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
    assert [(float(width), float(height)) for width, height in sizes] == [(595, 842)] * len(pages)
    assert all(f"Page {n} of {len(pages)}" in "".join(page) for n, page in enumerate(pages, 1))
    runs = [run for page in pages for run in page]
    start = next(n for n, page in enumerate(pages, 1) if "Beam sections" in page)
    row = runs[runs.index("Beam", runs.index("Contents")) :]
    assert row[1] == "G" and [it for it in row[:10] if it.isdigit()][-1] == str(start)
    assert pdf.count(b"/FontFile2") == pdf.count(b"/Subtype /Type0") > 0
    assert b"/Subtype /Image" not in pdf


@pytest.mark.parametrize("language", ["en", "zh_TW"])
def test_its_text_reads_back_as_it_was_written(path, language):
    set_language(language)
    write_report(small(), path)
    text = "".join(run for page in pdf_pages(path.read_bytes()) for run in page)
    assert TYPED.replace(" ", "") in text.replace(" ", "")
    assert {"en": "Clear gap between bars", "zh_TW": "鋼筋淨間距"}[language] in text
    assert "16-#8" in text
    assert not re.search("[\0\t\u2e80-\u2fdf]", text)  # a missing glyph, or a look-alike that no search finds


@needs_poppler
def test_another_reader_finds_the_text_and_shows_the_chart(path, capfd):
    set_language("zh_TW")
    write_report(of_sections(column(name="大樓長柱", loads=(Load(p=100.0, mx=900.0),))), path)
    assert capfd.readouterr().err == ""
    found = subprocess.run(["pdftotext", path, "-"], capture_output=True, encoding="utf-8", check=True)
    assert "大樓長柱" in found.stdout and found.stderr == ""
    number = str(next(n for n, page in enumerate(found.stdout.split("\f"), 1) if "互制曲線與因數化載重" in page))
    subprocess.run(["pdftoppm", "-f", number, "-png", "-singlefile", path, path.with_suffix("")], check=True)
    image = QImage(str(path.with_suffix(".png")))
    assert any(image.pixelColor(x, y).name() == "#e00000" for x in range(0, 1240, 2) for y in range(0, 1750, 2))


def set_table(rows):
    setter, table = Typesetter(), Table(("First", "Second"), (30, 70), rows)
    pages = pages_of(strip for block in (Heading(3, "Title", "t"), table) for strip in setter.strips(block))
    words = [[it for strip in page.strips for it in strip.marks if isinstance(it, Words)] for page in pages]
    assert all(page.used <= HEIGHT for page in pages)
    assert all(it.at.real + setter.width(it.text) <= WIDTH for page in words for it in page)
    return [[it.text for it in page] for page in words]


def test_a_table_repeats_its_headings_and_keeps_its_rows_whole():
    pages = set_table([Row((cell(f"a{n}"), cell(f"b{n}")), below=cell(f"c{n}")) for n in range(100)])
    assert len(pages) > 2
    assert all(page[:2] == ["First", "Second"] and page[2][0] + page[-1][0] == "ac" for page in pages[1:])


def test_a_name_is_not_broken_at_its_slash_or_hyphen():
    names = [f"{n}F/G{n}-2," for n in range(60)]
    (page,) = set_table([Row((cell(" ".join(names)), ()))])
    assert [word for line in page[3:] for word in line.split()] == names


def test_a_row_taller_than_a_page_runs_on_and_a_long_word_is_broken():
    text = "𠀋" + "x" * 20_000
    pages = set_table([Row(((), cell(text)))])
    assert len(pages) > 1
    assert "".join(line for page in pages for line in page if line not in ("Title", "First", "Second")) == text


@pytest.mark.parametrize("name", ["report.pdf", "REPORT.HTML"])
def test_progress_rises_to_its_total_off_the_window_s_thread(tmp_path, name):
    calls = []
    with ThreadPoolExecutor(1) as pool:
        pool.submit(write_report, small(), tmp_path / name, lambda *call: calls.append(call)).result()
    assert calls == sorted(calls) and calls[0][0] == 0 and calls[-1][0] == calls[-1][1]
    assert (tmp_path / name).read_bytes().startswith(b"%PDF" if name.endswith("pdf") else b"<!DOCTYPE html>")


@pytest.mark.parametrize("name", ["report.pdf", "report.html"])
@pytest.mark.parametrize("share", [0.0, 0.8, 1.0])
def test_cancelling_leaves_the_earlier_file_whole(tmp_path, name, share):
    def progress(done, total):
        if done >= share * total:
            raise KeyboardInterrupt

    (tmp_path / name).write_bytes(b"earlier")
    with pytest.raises(KeyboardInterrupt):
        write_report(small(), tmp_path / name, progress)
    assert [(it.name, it.read_bytes()) for it in tmp_path.iterdir()] == [(name, b"earlier")]


@pytest.mark.parametrize(
    ("name", "message"), [("report.docx", "must end in one of .pdf, .html"), ("gone/report.pdf", "Cannot be written")]
)
def test_a_bad_name_is_refused(tmp_path, name, message):
    with pytest.raises(InputError, match=message):
        write_report(Project(), tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_a_project_is_not_overwritten_whatever_its_name(tmp_path):
    save_project(small(), path := tmp_path / "tower.html")
    with pytest.raises(InputError, match="This is a project"):
        write_report(Project(), path)
    assert load_project(path) == small()
