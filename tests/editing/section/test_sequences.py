"""Whatever a user does in whatever order, the section can be checked, saved and opened again."""

from contextlib import suppress

from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.checks.sections import check_section
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.errors import InputError
from rebar_studio.files.project_file import load_project, save_project
from rebar_studio.model.materials import Basis
from rebar_studio.model.project import Project
from tests.editing.section.random_edits import EDITS, STARTS, Hand


@settings(max_examples=80)
@given(st.sampled_from(STARTS), st.randoms(use_true_random=True))
def test_edits_raise_only_input_errors_and_survive_the_file(tmp_path, section, random):
    for edit in random.choices(EDITS, k=10):
        with suppress(InputError):
            section = edit(section, Hand(section, random))
        assert draft_of(section).faults == {}
        assert "geometry" not in {finding.rule.id for finding in check_section(section, Basis())}
    save_project(Project(sections=(section,)), tmp_path / "drawn.rebar")
    assert load_project(tmp_path / "drawn.rebar").sections == (section,)
