import json
from contextlib import suppress
from dataclasses import asdict, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.errors import InputError
from rebar_studio.files.project_file import load_project, project_bytes, save_project
from rebar_studio.model import edits
from rebar_studio.model.project import Project
from rebar_studio.ui.document import Document
from tests.editing.section.random_edits import EDITS, STARTS, Hand
from tests.files.generated import SEEDS, kinds_in, kinds_under, varied

RANDOM = st.randoms(use_true_random=True)


def test_the_generated_projects_have_every_part_of_the_model():
    assert kinds_in(tuple(SEEDS)) == kinds_under(Project), "add it to the newest fixture"


@pytest.mark.parametrize("seed", SEEDS, ids=range(len(SEEDS)))
@settings(max_examples=20)
@given(RANDOM, st.sampled_from([0.05, 0.3]))
def test_saving_then_loading_changes_nothing(tmp_path, seed, random, share):
    project, path = varied(seed, random, share), tmp_path / "p.rebar"
    save_project(project, path)
    assert (loaded := load_project(path)) == project
    assert project_bytes(loaded) == path.read_bytes()
    assert json.loads(path.read_bytes())["project"] == json.loads(json.dumps(asdict(project)))


def _drawn_on(project, random):
    section = random.choice([it for it in project.sections if it.id == "drawn"] or [None])
    return project.with_items(random.choice(EDITS)(section, Hand(section, random))) if section else project


PROJECT_EDITS = [
    *[_drawn_on] * 4,
    lambda project, _: edits.add_column(project)[0],
    lambda project, _: edits.add_beam(project)[0],
    lambda project, _: edits.add_joint(project)[0],
    lambda project, random: edits.without(project, random.choice(project.items)) if project.items else project,
    lambda project, random: replace(project, joints=varied(project.joints, random, 0.1)),
    lambda project, random: replace(project, sheets=varied(project.sheets, random, 0.2)),
]


@given(st.sampled_from(SEEDS), st.sampled_from(STARTS), RANDOM)
def test_any_edits_undo_to_the_start_and_redo_to_the_end(qapp, seed, section, random):
    start = replace(seed, sections=(*seed.sections, replace(section, id="drawn", name="drawn")))
    document, passed = Document(start), [project_bytes(start)]
    for _ in range(12):
        if document.can_undo and random.random() < 0.2:
            document.undo()
            passed.pop()
        before = document.project
        with suppress(InputError):
            document.edit(random.choice(PROJECT_EDITS)(before, random), "")
        if document.project != before:
            passed.append(project_bytes(document.project))
    for content in reversed(passed[:-1]):
        document.undo()
        assert project_bytes(document.project) == content
    assert (document.project, document.can_undo, document.modified) == (start, False, False)
    for content in passed[1:]:
        document.redo()
        assert project_bytes(document.project) == content
