import importlib
import json
import re
from pathlib import Path

import pytest

from rebar_studio import api
from rebar_studio.tools import catalogue

ROOT = Path(__file__).parent.parent
PAGES = [*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []


def test_the_table_of_rules_is_what_the_checks_report(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs" / "tools")
    table = importlib.import_module("rule_table")
    assert page("reference/rule-table.md") == table.page(), "run docs/tools/rule_table.py"
    met = {rule for rule, _ in table.entries()}
    assert [rule.id for rules, _ in table.SUBJECTS.values() for rule in table.declared(rules) if rule not in met] == []


def test_every_public_name_is_described():
    assert [name for name in api.__all__ if f"`{name}" not in page("commands-api-and-formats.md")] == []


def test_every_tool_is_in_the_manual():
    tools = [*(tool for group in catalogue.PALETTE for tool in group), catalogue.ZOOM]
    assert [it.key for it in tools if not any(f"`{name}`" in page("reference/editors.md") for name in it.names.split())] == []


def test_the_python_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (code,) = re.findall(r"```python\n(.*?)```", page("commands-api-and-formats.md"), re.DOTALL)
    exec(code, {})
    assert [joint["mark"] for joint in json.loads((tmp_path / "roof.json").read_bytes())["joints"]] == ["J5", "J6"]
