"""The first pages: the basis, what is wrong and where, what was not checked or was accepted, and the contents."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from datetime import date

from rebar_studio import __version__
from rebar_studio.checks.causes import Case, Cause, causes
from rebar_studio.checks.checked import Checked, Tally, summary
from rebar_studio.checks.finding import INPUTS, STATUSES, VERDICTS, Finding
from rebar_studio.codes import edition_for
from rebar_studio.congestion.ranking import Standing
from rebar_studio.model.joint import Joint, kind_title
from rebar_studio.model.materials import SEISMIC_LEVELS
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.report.congestion import meanings, ranking_blocks
from rebar_studio.report.content import Block, Cell, Heading, Link, Row, Table, cell, facts, linked, titled
from rebar_studio.report.entries import Entry, short_names, title_of
from rebar_studio.report.findings import clause_of, status_cell
from rebar_studio.report.inputs import materials_text, own_materials
from rebar_studio.text import tr

_MOST_NAMES = 8  # in a row of the summary; a longer list is given whole at the end of the report
_LISTS = "lists"


class Summary:
    def __init__(self, project: Project, entries: Sequence[Entry], standings: Sequence[Standing]) -> None:
        self._project, self._entries, self.standings = project, entries, standings
        self._checked = {it.item.id: it for entry in entries for it in entry.alike}
        self._causes = [cause for cause in causes(self._checked.values()) if cause.cases[0].finding.unresolved]
        self._long_lists: list[Row] = []
        self.anchors = {it.item.id: entry.anchor for entry in entries for it in entry.alike}

    def blocks(self) -> Iterator[Block]:
        yield Heading(2, tr("Summary"), "summary")
        yield self._basis()
        yield from titled(Heading(3, tr("Members with their own materials")), self._own_materials())
        faults = self._faults()
        yield Heading(3, tr("Failures and warnings by cause, worst first"))
        yield from [faults] if faults.rows else cell(tr("No failure or warning is open."))
        yield from titled(Heading(3, tr("The six required joints")), self._required_joints())
        yield from ranking_blocks(self.standings, self.anchors)
        yield from titled(Heading(3, tr("Rules not checked")), self._not_checked())
        remark = tr("These were accepted, and have since become worse. They count as open.")
        yield from titled(Heading(3, tr("Reopened findings")), self._answered(reopened=True), remark)
        yield from titled(Heading(3, tr("Accepted findings")), self._answered(reopened=False))
        yield Heading(3, tr("How to read this report"))
        yield from _legend() + (meanings() if self.standings else ())
        yield from titled(Heading(2, tr("Contents"), "contents"), self._contents())

    def appendix(self) -> list[Block]:
        """What `blocks` cut short."""
        table = Table((tr("Item"), tr("Where")), (22, 78), self._long_lists)
        return titled(Heading(2, tr("Full lists of members"), _LISTS, new_page=True), table)

    def _basis(self) -> Table:
        project, total = self._project, sum((it.counts for it in self._checked.values()), Counter[Tally]())
        sections, joints = (
            [it for it in self._checked.values() if isinstance(it.item, kind)] for kind in (Section, Joint)
        )
        return facts(
            (
                (tr("Project"), cell(project.name or tr("Untitled"))),
                (tr("Code"), cell(edition_for(project.basis).title)),
                (tr("Frame"), cell(SEISMIC_LEVELS[project.basis.seismic])),
                (tr("Materials"), cell(materials_text(project.basis))),
                (tr("Date"), cell(date.today().isoformat())),
                (tr("Program"), cell(f"Rebar Studio {__version__}")),
                (tr("Joints: {count}", count=len(joints)), cell(_by_status(joints))),
                (tr("Sections: {count}", count=len(sections)), cell(_by_status(sections))),
                (tr("All findings"), cell(summary(total), style="strong")),
            )
        )

    def _where(self, items: Iterable[Section | Joint], about: Cell) -> Cell:
        links = [Link(name, self.anchors[first]) for first, name in short_names(items).items()]
        if len(links) > _MOST_NAMES:
            self._long_lists.append(Row((about, linked(links, tr(", ")))))
            links[_MOST_NAMES:] = [Link(tr("… and {count} more", count=len(links) - _MOST_NAMES), _LISTS)]
        return linked(links, tr(", "))

    def _own_materials(self) -> Table:
        groups: dict[str, list[Section | Joint]] = {}
        for item in self._project.items:
            groups.setdefault(own_materials(item, self._project.basis), []).append(item)
        rows = [Row((cell(own), self._where(items, cell(own)))) for own, items in groups.items() if own]
        return Table((tr("Own materials"), tr("Where")), (45, 55), rows)

    def _faults(self) -> Table:
        rows = [self._fault(it) for it in self._causes if it.status != "not checked" and not it.accepted]
        headings = tr("Verdict"), tr("Cause"), tr("Count"), tr("Worst case"), tr("Clause"), tr("Where")
        return Table(headings, (8.5, 20, 6, 31, 9, 25.5), rows)

    def _fault(self, cause: Cause) -> Row:
        worst, status, title = cause.cases[0], status_cell(cause.status), cell(cause.title, style="strong")
        finding = worst.finding
        place = tr("; ").join(str(it) for it in (title_of(worst.checked.item), finding.part, finding.detail) if it)
        advice = finding.advice and tr("Advice: {advice}", advice=finding.advice)
        case = cell(_figures(finding)) + cell(place, style="faint") + cell(advice)
        where = self._where(_items(cause.cases), status + title)
        return Row((status, title, cell(len(cause.cases)), case, cell(clause_of(finding)), where), cause.status)

    def _required_joints(self) -> Table:
        rows = []
        for kind, joint in self._project.required_joints().items():
            title = cell(kind_title(kind))
            if joint is None:
                rows.append(Row((title, (), cell(tr("Missing"), style="warning"), ()), "warning"))
            else:
                checked, anchor = self._checked[joint.id], self.anchors[joint.id]
                name, counts = linked([Link(joint.mark, anchor)], ""), cell(summary(checked.counts))
                rows.append(Row((title, name, status_cell(checked.status), counts), checked.status, anchor))
        return Table((tr("Kind"), tr("Joint"), tr("Status"), tr("All findings")), (28, 16, 12, 44), rows)

    def _not_checked(self) -> Table:
        """A row for each reason. Those that an input would settle come first."""
        groups: dict[str, list[Case]] = {}
        for cause in sorted(self._causes, key=lambda it: it.lacks is None):
            for case in cause.cases if cause.status == "not checked" and not cause.accepted else ():
                why = tr("needs {input}", input=INPUTS[cause.lacks]) if cause.lacks else str(case.finding.detail)
                groups.setdefault(why, []).append(case)
        rows = []
        for why, cases in groups.items():
            reason = cell(why, style="strong" if cases[0].finding.lacks else "plain")
            rules = cell(*dict.fromkeys(it.finding.rule.title for it in cases))
            where = self._where(_items(cases), status_cell("not checked") + reason)
            rows.append(Row((reason, rules, cell(len(cases)), where)))
        return Table((tr("Why"), tr("Rules"), tr("Count"), tr("Where")), (32, 32, 6, 30), rows)

    def _answered(self, *, reopened: bool) -> Table:
        """One row for all that were answered with one reason under one rule."""
        groups: dict[tuple[int, str], list[Case]] = {}
        for n, cause in enumerate(self._causes):
            for case in cause.cases:
                if reason := case.finding.reopened if reopened else case.finding.accepted:
                    groups.setdefault((n, reason), []).append(case)
        rows = []
        for (n, reason), cases in groups.items():
            cause = self._causes[n]
            status, title = status_cell(cause.status), cell(cause.title, style="strong")
            where = self._where(_items(cases), status + title + cell(reason))
            about = title + cell(_figures(cases[0].finding))
            rows.append(Row((status, about, cell(len(cases)), cell(reason), where), cause.status if reopened else None))
        headings = tr("Verdict"), tr("Cause, and its worst case"), tr("Count"), tr("Reason given"), tr("Where")
        return Table(headings, (8.5, 28, 6, 33.5, 24), rows)

    def _contents(self) -> Table:
        tallies: tuple[Tally, ...] = (*VERDICTS, "accepted")
        rows = []
        for entry in self._entries:
            status, counts = entry.checked.status, entry.checked.counts
            names = linked([Link(tr(", ").join(entry.names), entry.anchor)], "")
            figures = (cell(counts[tally] or None) for tally in tallies)
            rows.append(
                Row((cell(entry.number), cell(entry.kind), names, status_cell(status), *figures), status, entry.anchor)
            )
        counted = (*(str(STATUSES[status]) for status in VERDICTS), tr("Accepted"))
        return Table(
            (tr("No."), tr("Kind"), tr("Name"), tr("Status"), *counted), (5, 8, 37, 11, 7, 8.5, 8.5, 6, 9), rows
        )


def _items(cases: Iterable[Case]) -> list[Section | Joint]:
    return [case.checked.item for case in cases]


def _figures(finding: Finding) -> str:
    value, limit = finding.figures
    return tr("{value}, needs {limit}", value=value, limit=limit) if limit else value


def _by_status(checked: Sequence[Checked]) -> str:
    return summary(Counter[Tally](it.status for it in checked))


def _legend() -> Cell:
    return cell(
        tr("‡ marks a limit taken from summaries of the code, not from its own text."),
        tr(
            "An item has the worst status of its findings. It does not pass while a rule is not checked, and an "
            "accepted failure leaves it with a warning."
        ),
        tr("Under a finding stands the formula of its limit: in symbols, with the numbers in, and the result."),
        tr(
            "A clause is cited only where a source gave its number. A limit with neither clause nor ‡ is from the "
            "detailing standard of 401-80, or is this program's own."
        ),
        tr("Figures are lengths, classes and strengths that were worked out, and have no verdict."),
        tr("Sections that differ only in name share an entry. A beam named alone stands for all its three sections."),
        tr(
            "Lengths are in cm and stresses in kgf/cm². Pictures are reduced to fit, so do not measure them. Clouds "
            "mark clashes."
        ),
        tr("A place in a joint is (east, north, up), from the column's axis at the top of the highest beam."),
    )
