from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from rebar_studio.assets import resource
from rebar_studio.files.project_file import load_project, save_project
from rebar_studio.model.demands import Load, Splice
from rebar_studio.model.materials import Materials
from rebar_studio.model.project import Project
from tests import build

COLUMN, STATIONS = "column:RF/C1", ("left", "middle", "right")
EVERYTHING = {
    "materials": Materials(fc=350.0, fy=5000.0, aggregate=2.5, exposure="outdoors", coating="epoxy"),
    "height": 365.5,
    "clear_height": 290.33,
    "end_length": 85.0,
    "needed_steel": 82.5,
    "splice": Splice(start=90.1, length=133.3, share=50.0, stagger=60.0, spacing=7.5, other_size="D22"),
    "loads": (Load(p=100.0, mx=20.0),),
}
FULL = Project(sections=(build.column(**EVERYTHING),))
FOLDS = ("Own materials", "Heights and lengths", "Splice")


def form_of(user):
    return user.window.properties.form


def settings(user):
    user.click_row(user.window.tree.view, user.window.tree.rows[""][0])
    return form_of(user).editors


def pick_edition(user, box, code):
    user.pick(box, code)


def limit_of(user, rule):
    return build.one(user.window.reviewer.results["C"].findings, rule).limit.value


def test_another_edition_and_frame_check_everything_again(drafter):
    drafter.open(Project(sections=(build.column(size=(60, 60), ties="#4@12"),)))
    assert limit_of(drafter, "hoop-spacing") == 15  # a quarter of the side
    pick_edition(drafter, settings(drafter)["code"], "401-80")
    drafter.wait_for_all()
    assert limit_of(drafter, "hoop-spacing") == 10
    assert "hoop-spacing" in {it.rule.id for it in drafter.window.findings.listed if it.status == "fail"}
    drafter.pick(form_of(drafter).editors["seismic"], "Not a")
    drafter.wait_for_all()
    assert not build.named(drafter.window.findings.listed, "hoop-spacing")


def test_concrete_and_coating_are_the_projects(drafter):
    drafter.pick(settings(drafter)["concrete"], "Sand")
    drafter.pick(form_of(drafter).editors["coating"], "Epoxy")
    assert (drafter.project.basis.concrete, drafter.project.basis.coating) == ("sand-lightweight", "epoxy")


@pytest.mark.parametrize("item_id", ["", COLUMN, "joint:J6"])
def test_a_strength_in_mpa_is_questioned(user, school, item_id):
    user.click_row(user.window.tree.view, user.window.tree.rows[item_id][0])
    if item_id == COLUMN:
        user.unfold("Own materials")
    user.type("fc", "28")
    assert ("Did you mean 280" in form_of(user).problems["fc"].text(), user.project) == (True, school)
    user.type("fc", "350")
    assert getattr(user.project.find(item_id), "materials", user.project.find(item_id) or user.project.basis).fc == 350


def test_the_rarer_fields_are_folded_and_their_headings_say_what_is_set(drafter):
    drafter.open(FULL)
    form = form_of(drafter)
    assert not {"fc", "height", "splice.kind"} & form.editors.keys()
    assert [it.text() for it in form.folds.values()] == [
        "Own materials (5 given)",
        "Heights and lengths (4 given)",
        "Splice (Lap)",
    ]


def test_a_group_that_opens_is_scrolled_into_view(drafter):
    drafter.open(FULL)
    drafter.unfold("Heights and lengths")
    QApplication.processEvents()
    last = form_of(drafter).editors["needed_steel"]
    assert last.visibleRegion().boundingRect().height() == last.height()


def test_a_beams_materials_change_all_along_and_blank_follows_the_project(user, school):
    user.choose("middle:RF/G1")
    user.unfold("Own materials")
    assert form_of(user).editors["fc"].placeholderText() == "280"
    user.pick(form_of(user).editors["exposure"], "Marine")
    assert {user.project.find(f"{it}:RF/G1").materials for it in STATIONS} == {Materials(exposure="marine")}
    assert "cover" in user.failing()
    user.type("fy", "2800")
    user.type("fy", " ")
    user.bot.keyClick(form_of(user).editors["exposure"], Qt.Key.Key_Home)
    assert user.project == school


def test_a_splice_shows_only_the_fields_of_its_kind(drafter):
    def shown():
        return [key.removeprefix("splice.") for key in form_of(drafter).editors if key.startswith("splice.")]

    drafter.open(Project(sections=(build.column(),)))
    drafter.unfold("Splice")
    assert shown() == ["kind"]
    drafter.pick(form_of(drafter).editors["splice.kind"], "Lap")
    assert shown() == ["kind", "start", "length", "share", "spacing", "other_size", "compression_only"]
    for key, text in (("start", "100"), ("length", "1200mm"), ("share", "50"), ("stagger", "60")):
        drafter.type(f"splice.{key}", text)
    assert drafter.project.sections[0].splice == Splice(start=100, length=120, share=50, stagger=60)
    drafter.pick(form_of(drafter).editors["splice.kind"], "Weld")
    assert shown() == ["kind", "start", "share", "stagger"]
    assert drafter.project.sections[0].splice == Splice(kind="weld", start=100, share=50, stagger=60)
    drafter.pick(form_of(drafter).editors["splice.kind"], "Not given")
    assert drafter.project.sections[0].splice is None


def test_heights_are_typed_in_the_units_on_show_and_must_agree(drafter):
    drafter.open(Project(sections=(build.column(),)))
    drafter.menu("mm")
    drafter.unfold("Heights and lengths")
    drafter.type("height", "3600")
    drafter.type("clear_height", "3700")
    assert form_of(drafter).problems["clear_height"].text() == "The clear height is more than the storey height"
    assert (drafter.project.sections[0].height, drafter.project.sections[0].clear_height) == (360, None)


@pytest.mark.parametrize("units", ["cm", "mm"])
def test_entering_every_field_untouched_changes_nothing(drafter, units):
    drafter.open(before := replace(FULL, sheets=replace(FULL.sheets, units=units)))
    for title in FOLDS:
        drafter.unfold(title)
    for editor in form_of(drafter).editors.values():
        if hasattr(editor, "showPopup"):
            editor.showPopup()
            editor = editor.view()
        drafter.bot.keyClick(editor, Qt.Key.Key_Return)
    assert (drafter.project is before, form_of(drafter).refused) == (True, False)


def test_editing_duplicating_and_saving_keep_what_was_entered(drafter, tmp_path):
    drafter.open(FULL)
    for key, text in (("width", "90"), ("bars", "20-#8"), ("ties", "#5@10"), ("cover", "5")):
        drafter.type(key, text)
    drafter.press(Qt.Key.Key_D)
    save_project(drafter.project, tmp_path / "full.rebar")
    sections = load_project(tmp_path / "full.rebar").sections
    assert [{name: getattr(it, name) for name in EVERYTHING} for it in sections] == [EVERYTHING] * 2
    assert [it.cover for it in sections] == [5, 5]


def test_an_import_takes_the_edition_the_materials_and_a_storey_height(drafter):
    def answer(dialog):
        drafter.click(dialog.add)
        pick_edition(drafter, dialog.form.editors["code"], "401-100")
        drafter.pick(dialog.form.editors["coating"], "Epoxy")
        drafter.type("height", "3.2", form=dialog.form)
        assert dialog.form.refused
        drafter.type("height", "320", enter=False, form=dialog.form)
        drafter.click(dialog.start)

    drafter.answering(lambda: drafter.tool("import"), answer, drafter.files(resource("example", "columns.csv")))
    project = drafter.project
    assert (project.basis.code, project.basis.coating) == ("401-100", "epoxy")
    assert {it.height for it in project.sections} == {320}
