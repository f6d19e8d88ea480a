from pathlib import Path

from rebar_studio.assets import resource
from rebar_studio.files.project_file import load_project
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.members import members_of


def test_an_update_lists_the_changes_and_leaves_the_first_project_alone(run):
    run("example", "-o", "p.rebar")
    before = load_project(Path("p.rebar"))
    Path("c.csv").write_bytes(resource("example", "columns.csv").read_bytes().replace(b"16-#8", b"16-#10", 1))
    status, output, _ = run("import", "c.csv", "--update", "p.rebar", "-o", "q.rebar")
    after = load_project(Path("q.rebar"))
    assert (status, load_project(Path("p.rebar"))) == (0, before)
    assert (after.name, after.joints, after.find("column:RF/C1").bars[0].size) == (before.name, before.joints, "#10")
    assert "Changed: Column RF/C1\n    Main bars: 16-#8 → 16-#10\n" in output
    assert "Joint J5\n    Needs arranging again\n" in output


def test_an_update_arranges_only_the_joints_that_need_it(run):
    run("example", "-o", "p.rebar")
    before = load_project(Path("p.rebar"))
    Path("c.csv").write_bytes(resource("example", "columns.csv").read_bytes().replace(b"16-#8", b"16-#7", 1))
    assert run("import", "c.csv", "--update", "p.rebar", "-o", "p.rebar", "--arrange")[0] == 0
    after = load_project(Path("p.rebar"))
    assert [it.mark for it in after.joints if it not in before.joints] == ["J5"]
    assert {state_of(members_of(after, it)) for it in after.joints} == {"arranged"}


def test_an_update_refuses_other_materials(run):
    run("example", "-o", "p.rebar")
    status, _, errors = run("import", resource("example", "columns.csv"), "--update", "p.rebar", "-o", "q", "--fc", 350)
    assert (status, "--fc" in errors, Path("q").exists()) == (2, True, False)
