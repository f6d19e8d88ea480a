"""Follows the manual's steps in the real window, and looks there for the labels that it names."""

import json
import re

import manual
import pytest
import walks
from PySide6.QtWidgets import QLabel
from reader import Reader, entries, label

from rebar_studio.assets import resource


@pytest.fixture
def follow(qtbot):
    """Gives a reader, who calls `look(reader, name, widget)` at each picture."""
    readers = []

    def start(look=None, language="en"):
        readers.append(reader := Reader(lambda name, widget: look(reader, name, widget), language))
        return reader

    yield start
    for reader in readers:
        reader.leave()


def failing(findings):
    return {finding.rule.id for finding in findings if finding.status == "fail"}


def words_in(widget):
    return "\n".join(it.text() for it in widget.findChildren(QLabel))


def bold_labels(page):
    """Bold that is not a whole sentence."""
    found = re.findall(r"\*\*(.+?)\*\*", manual.prose(manual.text(page)), re.DOTALL)
    return {label(" ".join(it.split())) for it in found if not it.endswith(".")}


@pytest.mark.parametrize("language", ["en", "zh_TW"])
def test_the_labels_in_bold_are_the_windows_own(follow, language):
    menus = entries(follow(language=language).window.menuBar())
    catalogue = json.loads(resource("locale", "zh_TW.json").read_bytes())
    texts = {label(re.sub(r"\{\w+\}", "6", it)) for it in (catalogue if language == "en" else catalogue.values())}
    texts |= {it.removesuffix(" (6)") for it in texts}

    def exists(name):
        parts = name.split(" > ")
        return name in menus if parts[0] in menus and len(parts) > 1 else texts.issuperset(parts)

    outside = ("rule-table.md", "installers.md")  # bold headings, and the labels of Windows and macOS
    pages = [it for it in manual.PAGES if ("zh-TW" in it.name) == (language == "zh_TW") and it.name not in outside]
    assert [(page.name, name) for page in pages for name in sorted(bold_labels(page)) if not exists(name)] == []


def test_the_readmes_lines_draw_a_column_that_does_not_fail(follow):
    walks.blank_column(reader := follow())
    reader.type(*manual.blocks(manual.text(manual.ROOT / "README.md"), "keys"))
    reader.settle()
    assert len(reader.space.sections.draft.bars) == 24
    assert failing(reader.window.findings.listed) == set()


def test_the_first_section_fails_and_passes_as_its_page_says(follow):
    seen = {}

    def look(reader, name, _widget):
        space = reader.space
        seen[name] = space.joints.look.clashes if space.bench is space.joints else failing(space.sections.findings)

    walks.first_section(reader := follow(look))
    assert seen["section-bars"] == {"has-ties"}
    assert seen["section-hoops"] == {"leg-spacing-x", "leg-spacing-y"}
    assert "clear-gap" in seen["section-drag"]
    assert seen["section-new-joint"] == set()
    assert len(seen["section-joint"]) == 1
    reader.settle()
    assert reader.window.item.kind == ("floor", "corner")
    assert failing(reader.window.findings.listed) == set()


def test_the_examples_workbook_comes_out_as_six_sheets(follow, tmp_path):
    seen = []

    def look(_reader, name, dialog):
        if name == "schedules-export":
            seen.extend([dialog.which.currentText(), dialog.preview.pages.count()])

    walks.schedules_to_sheets(reader := follow(look), tmp_path)
    assert seen == ["Required joints (6 of 6)", 6]
    assert all(joint.arrangement for joint in reader.studio.document.project.joints)


def test_the_spoilt_joint_is_the_worst_for_the_reason_that_its_page_quotes(follow):
    seen = {}
    walks.worst_joint(follow(lambda _, name, widget: seen.update({name: words_in(widget)})))
    (quoted,) = re.findall(r"^> (.*)", manual.text(manual.DOCS / "reviewing-congestion.md"), re.MULTILINE)
    assert "J6 ranks 1 of 6" in seen["congestion-overview"]
    assert quoted in seen["congestion-result"]


def test_the_pictured_finding_has_advice_and_the_standards_open(follow):
    seen = {}
    walks.finding_and_standards(follow(lambda reader, name, _: seen.update({name: reader.window.findings.choice})))
    assert list(seen) == ["rules-finding", "drawings-standards"]
    assert seen["rules-finding"].cases[0].finding.advice
