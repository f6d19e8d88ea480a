from dataclasses import replace

import pytest

from rebar_studio.drawing.primitives import Text, flattened
from rebar_studio.drawing.sheet_set import drawing_set
from rebar_studio.errors import InputError
from rebar_studio.model.sheets import SheetSettings, TitleBlock
from tests.build import lecture_joint


def texts(sheet):
    return [item.text for item in flattened(sheet.items) if isinstance(item, Text)]


def drawn(project, **settings):
    return drawing_set(replace(project, sheets=SheetSettings(**{"language": "en"} | settings)), project.joints[:1])


def test_the_index_lists_every_sheet_by_the_number_in_its_title_block(school):
    parts = ("index", "notes", "columns", "beams", "joints")
    sheets = drawn(school, parts=parts, title=TitleBlock(prefix="S-"))
    assert [sheet.frame.fields["NUMBER"].text for sheet in sheets] == [f"S-{n} / 5" for n in range(1, 6)]
    assert all({sheet.number, sheet.page.title} <= set(texts(sheets[0])) for sheet in sheets)


def test_a_chosen_scale_is_kept_though_the_joint_runs_on(school):
    sheets = drawn(school, paper="A2", scale=10)
    assert [(sheet.number, sheet.scale.ratio) for sheet in sheets[:2]] == [("1", 10), ("2", 10)]
    assert sheets[1].frame.fields["NUMBER"].text == f"2 / {len(sheets)}"
    assert sheets[1].page.title.endswith(f"(2/{len(sheets)})")


def test_a_view_that_no_sheet_can_take_is_refused(school):
    with pytest.raises(InputError, match=r"J1: .* do not fit on A3 at 1:10"):
        drawn(school, paper="A3", scale=10)


def test_bars_go_by_their_metric_names_but_a_members_name_stays_as_typed():
    project = lecture_joint()
    project = project.with_items(replace(project.sections[0], name="C#8"))
    words = [text for sheet in drawn(project, bar_names="D") for text in texts(sheet)]
    assert {"Main bars 24-D32", "Hoop D13@10", "Column C#8"} <= set(words)
    assert [text for text in words if "#" in text.replace("C#8", "")] == []


def test_both_languages_name_the_steel_once():
    (sheet,) = drawn(lecture_joint(), language="both")
    assert {"主筋 Main bars 24-#10", "說明 Notes"} <= set(texts(sheet))
    assert [text for text in texts(sheet) if "、 ," in text] == []
    assert all(getattr(item, "wording", "<>").count("<>") == 1 for item in sheet.items)
