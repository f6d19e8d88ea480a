"""Checks a project and puts its report together, in the language of messages."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from rebar_studio.checks.cage.rules import CLASH
from rebar_studio.checks.checked import Checked, summary
from rebar_studio.congestion.ranking import check_and_measure, ranking
from rebar_studio.drawing.lettering import one_line
from rebar_studio.joints.bars import ROLES
from rebar_studio.joints.building import cage_of
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import unheard
from rebar_studio.report.congestion import congestion_blocks
from rebar_studio.report.content import Block, Heading, Report, cell, facts, titled
from rebar_studio.report.entries import NAMES_IN_A_TITLE, Entry, entries_of
from rebar_studio.report.findings import figures_table, findings_table, status_cell
from rebar_studio.report.inputs import joint_inputs, loads_table, section_inputs
from rebar_studio.report.pictures import picture_blocks
from rebar_studio.report.summary import Summary
from rebar_studio.text import Message, language, tr

Step = TypeVar("Step")
Done = Callable[[float], object]  # takes the share of the work that is done; it may raise to cancel


def stepping(steps: Sequence[Step], done: Done, start: float = 0.0, end: float = 1.0) -> Iterator[Step]:
    for n, step in enumerate(steps):
        done(start + (end - start) * n / len(steps))
        yield step


def report_of(project: Project, done: Done = unheard) -> Report:
    checked = check_and_measure(project, lambda count, total: done(0.3 * count / total))
    entries = entries_of(project, checked)
    title = tr("{place}: {problem}", place=tr("Check report"), problem=one_line(project.name) or tr("Untitled"))
    front = Summary(project, entries, ranking(project))
    blocks, part = [Heading(1, title), *front.blocks()], ""
    for entry in stepping(entries, done, start=0.3):
        if first := entry.kind != part:
            blocks.append(Heading(2, _part_title(entry), new_page=True))
        part, own_page = entry.kind, isinstance(entry.checked.item, Joint) and not first
        blocks += [Heading(3, entry.title, entry.anchor, own_page), *_entry(project, entry, front)]
    return Report(title, language(), [*blocks, *front.appendix()])


def _part_title(entry: Entry) -> str:
    item = entry.checked.item
    if isinstance(item, Joint):
        return tr("Beam-column joints")
    return tr("Column sections") if item.member == "column" else tr("Beam sections")


def _entry(project: Project, entry: Entry, front: Summary) -> Iterator[Block]:
    checked, item, names, anchors = entry.checked, entry.checked.item, entry.names, front.anchors
    yield facts(
        (
            (tr("Status"), status_cell(checked.status) + cell(summary(checked.counts))),
            (tr("Stands for"), cell(tr(", ").join(names)) if len(names) > NAMES_IN_A_TITLE else ()),
            *(joint_inputs(project, item, anchors) if isinstance(item, Joint) else section_inputs(project, item)),
        )
    )
    yield from picture_blocks(project, item)
    if isinstance(item, Joint):
        yield from congestion_blocks(project, front.standings, item.id)
    else:
        yield from titled(Heading(4, tr("Loads")), loads_table(item))
    yield from titled(Heading(4, tr("Findings")), findings_table(checked.findings, _roles(project, checked)))
    yield from titled(Heading(4, tr("Figures")), figures_table(checked.findings))


def _roles(project: Project, checked: Checked) -> dict[str, Message]:
    if isinstance(checked.item, Joint) and any(it.rule == CLASH for it in checked.findings):
        return {bar.id: ROLES[bar.role] for bar in cage_of(project, checked.item).bars}
    return {}
