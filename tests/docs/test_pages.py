"""The manual's links, and the lists that it keeps of what the program has."""

import argparse
import re
from collections import Counter

import manual
import pytest
import rule_table

from rebar_studio import api
from rebar_studio.cli.arguments import parse
from rebar_studio.codes import EDITIONS
from rebar_studio.drawing.layers import LAYERS, VIEWPORT
from rebar_studio.tools import catalogue

COMMANDS = manual.text(manual.DOCS / "commands-api-and-formats.md")
every_page = pytest.mark.parametrize("page", manual.PAGES, ids=lambda page: page.relative_to(manual.ROOT).as_posix())


def links(page):
    """Each as its file and its anchor."""
    targets = re.findall(r"\]\(([^)#]*)#?([^)]*)\)", manual.prose(manual.text(page)))
    return [((page.parent / name).resolve() if name else page, anchor) for name, anchor in targets]


def anchors(page):
    """As GitHub makes them."""
    titles = re.findall(r"^#+ (.*)", manual.prose(manual.text(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


@every_page
def test_links_lead_to_a_file_and_a_heading(page):
    assert [(it, name) for it, name in links(page) if not it.exists() or (name and name not in anchors(it))] == []


@every_page
def test_the_source_files_that_it_names_exist(page):
    named = re.findall(
        r"\b(?:docs|tests|installers|resources|rebar_studio)/[\w./-]*\w", manual.prose(manual.text(page))
    )
    assert [name for name in named if not (manual.ROOT / name).exists()] == []


def test_the_contents_list_every_page():
    contents = manual.DOCS / "README.md"
    assert {target for target, _ in links(contents)} == set(manual.PAGES) - {contents, *manual.READMES}


def test_every_picture_is_shown_and_small():
    pictures = set((manual.DOCS / "pictures").iterdir())
    assert pictures == {target for page in manual.PAGES for target, _ in links(page) if target.suffix == ".png"}
    assert [it.name for it in pictures if it.stat().st_size > 400_000] == []


def test_both_readmes_give_the_same_commands_and_figures():
    def facts(page):
        source = manual.text(page)
        commands = [re.sub(r" +# .*", "", content) for _, content in manual.fenced(source)]
        figures = re.split(r"^## ", source, flags=re.MULTILINE)[-2]
        return commands, Counter(re.findall(r"\d[\d,.]*\d|\d", figures))

    english, chinese = map(facts, manual.READMES)
    assert english == chinese


def test_the_table_of_rules_is_what_the_checks_report():
    assert manual.text(rule_table.PAGE) == rule_table.page(), "run docs/tools/rule_table.py"
    met = {rule for rule, _ in rule_table.entries()}
    declared = [rule for rules, _ in rule_table.SUBJECTS.values() for rule in rule_table.declared(rules)]
    assert [rule.id for rule in declared if rule not in met] == []


def test_every_edition_has_its_sources():
    sources = manual.section(manual.text(manual.DOCS / "rules-and-their-basis.md"), "## Editions and sources")
    assert [row[0].strip("`") for row in manual.tables(sources)[0][1:]] == list(EDITIONS)


def test_every_package_has_its_job():
    (table,) = manual.tables(manual.section(manual.text(manual.DOCS / "architecture.md"), "## Packages"))
    listed = {name for row in table[1:] for name in re.findall(r"`(\w+)`", row[0])}
    assert listed == {it.stem for it in (manual.ROOT / "rebar_studio").iterdir() if not it.name.startswith(("_", "."))}


def test_every_public_name_is_described():
    assert [name for name in api.__all__ if f"`{name}" not in COMMANDS] == []


def test_every_tool_is_described():
    editors = manual.text(manual.DOCS / "reference" / "editors.md")
    tools = [*(tool for group in catalogue.PALETTE for tool in group), catalogue.ZOOM]
    assert [it.key for it in tools if not any(f"`{name}`" in editors for name in it.names.split())] == []


@pytest.fixture
def parsers(monkeypatch):
    """Of each command, by its name."""
    made, add = [], argparse.ArgumentParser.add_subparsers
    monkeypatch.setattr(
        argparse.ArgumentParser, "add_subparsers", lambda *given, **how: made.append(add(*given, **how)) or made[0]
    )
    parse(["check", "any.rebar"])
    return made[0].choices


def test_every_command_is_described_with_its_own_options_and_their_choices(parsers):
    general = manual.section(COMMANDS, "## Command line").split("\n### ")[0]
    for name, parser in parsers.items():
        own = manual.prose(manual.section(COMMANDS, f"### {name}"))
        words = {word for quoted in re.findall(r"`([^`]+)`", manual.prose(general) + own) for word in quoted.split()}
        options = {action.option_strings[-1]: action for action in parser._actions if action.option_strings}
        assert set(options) - words == set(), name
        assert set(re.findall(r"`(--[\w-]+)", own)) - set(options) == set(), name
        assert [it for action in options.values() for it in action.choices or () if f"`{it}`" not in COMMANDS] == []


def test_every_layer_is_listed_with_its_weight():
    (table,) = manual.tables(manual.section(manual.text(manual.DOCS / "drawings-and-autocad.md"), "### Layers"))
    listed = {}
    for names, _, weight in table[1:]:
        first, *others = re.findall(r"`(.+?)`", names)
        listed |= dict.fromkeys([first, *(first[: len("S-RBAR")] + it for it in others)], weight)
    flat = {it.name: f"{it.weight:g}" for it in LAYERS if not it.name.startswith("S-ISOM-")}
    assert listed == flat | {"S-ISOM-…": "0.09 to 0.25", VIEWPORT.name: ""}
