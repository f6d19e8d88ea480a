from importlib.util import find_spec

import pytest

from rebar_studio.ui.help import topics
from rebar_studio.ui.help.manual import Manual, anchors, resolved


@pytest.fixture
def manual(tmp_path):
    pages = {
        "README.md": "# Start\n\n接頭的箍筋",
        "docs/README.md": "# Contents\n\nSee [A](a.md).\n\n| Page |\n|---|\n| [Z](more/z.md) |\n| [A](a.md#hoops) |",
        "docs/a.md": "# A\n\nA **closed** [hoop](more/z.md).\n\n```sh\n# no heading\n```\n\n## Hoops\n\nRound bars.",
        "docs/more/z.md": "# Z\n\n| Tie | Bars |\n|---|---|\n| `HOOP` | four |",
        "docs/unlisted.md": "# Unlisted",
    }
    for name, text in pages.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return Manual("# Keys", tmp_path)


def test_pages_come_in_the_order_of_the_contents_and_none_is_lost(manual):
    assert [page.title for page in manual.pages.values()] == ["Start", "Keys", "Contents", "Z", "A", "Unlisted"]


def test_search_wants_every_word_and_puts_headings_first(manual):
    assert [(hit.passage.address, hit.excerpt) for hit in manual.search(["hoop"])] == [
        ("docs/a.md#hoops", "Round bars."),
        ("docs/more/z.md#z", "Tie Bars HOOP four"),
        ("docs/a.md#a", "A closed hoop. # no heading"),
    ]
    assert [hit.page.title for hit in manual.search(["hoop", "four"])] == ["Z"]
    assert [hit.page.title for hit in manual.search(["箍筋"])] == ["Start"]
    assert manual.search(["z.md"]) == manual.search([".*"]) == manual.search([]) == []


def test_anchors_and_links_are_read_as_on_github():
    headings = ["1. What `check` prints", "Code, materials", "Limits", "Limits", "使用手冊"]
    assert list(anchors(headings)) == ["1-what-check-prints", "code-materials", "limits", "limits-1", "使用手冊"]
    assert resolved("docs/more/z.md", "../a.md#hoops") == "docs/a.md#hoops"
    assert resolved("docs/a.md", "#hoops") == "docs/a.md#hoops"


def test_every_topic_is_a_page_or_a_heading_of_the_manual():
    pages = Manual("").pages
    places = {*pages, *(passage.address for page in pages.values() for passage in page.passages)}
    own = {topics.CONTENTS, topics.SECTION_EDITOR, topics.JOINT_EDITOR, topics.SHEETS, *topics.READMES.values()}
    assert {*topics.PARTS.values(), *own} - places == set()


def test_every_part_with_a_topic_exists():
    assert [part for part in topics.PARTS if not find_spec(f"rebar_studio.ui.{part}")] == []
