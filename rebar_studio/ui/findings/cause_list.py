"""Causes as rows that open into their cases. What is open and what is chosen outlast a new list."""

from collections.abc import Sequence
from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem

from rebar_studio.checks.accepting import key_of
from rebar_studio.checks.causes import Case, Cause
from rebar_studio.checks.finding import STATUSES, Finding, Status
from rebar_studio.text import Message, tr
from rebar_studio.ui.findings.sifting import TALLIES, name_of, tally_of
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.labels import named, tip

_Identity = tuple[Message, Status, bool]
_PAGE = 100  # cases that get rows at a time; one cause may have thousands
_PLACE = Qt.ItemDataRole.UserRole  # of a row's cause in the list, or of its case in that cause
_SHARES = (0.155, 0.385, 0.11, 0.125)  # of the width; the last column takes the rest


@dataclass(frozen=True)
class Choice:
    """A whole cause, or one case of it."""

    cause: Cause
    cases: tuple[Case, ...]

    @property
    def case(self) -> Case | None:
        return self.cases[0] if len(self.cases) == 1 else None


def status_text(finding: Finding) -> str:
    return (
        tr("{status}, reopened", status=STATUSES[finding.status])
        if finding.reopened
        else str(TALLIES[tally_of(finding)])
    )


class CauseList(QTreeWidget):
    chosen = Signal()  # by the user

    def __init__(self) -> None:
        super().__init__()
        self.setHeaderLabels([tr("Status"), tr("Finding"), tr("Measured"), tr("Limit"), tr("Detail")])
        self.setAlternatingRowColors(True)
        self.setUniformRowHeights(True)
        self.setIndentation(14)
        self.setAllColumnsShowFocus(True)
        named(self, tr("Findings"))
        self.causes: Sequence[Cause] = ()
        self._named = False
        self._open: dict[_Identity, int] = {}  # how many cases of each open cause have rows
        self._wanted: tuple[_Identity, Case | None] | None = None
        self._sought: Case | None = None
        self.itemExpanded.connect(self._expanded)
        self.itemCollapsed.connect(lambda row: self._open.pop(_identity(self._cause(row)), None))
        self.itemSelectionChanged.connect(self._choose)

    @property
    def choice(self) -> Choice | None:
        row = next(iter(self.selectedItems()), None)
        if row is None:
            return None
        cause = self._cause(row)
        return Choice(cause, (cause.cases[row.data(0, _PLACE)],) if row.parent() else cause.cases)

    def forget(self) -> None:
        """For another item's findings."""
        self._open, self._wanted, self._sought = {}, None, None
        self.scrollToTop()

    def drop_choice(self) -> None:
        self._wanted = None
        self.clearSelection()

    def want(self, case: Case) -> None:
        """The next list chooses it, however far down its cause it lies."""
        self._sought = case

    def show_causes(self, causes: Sequence[Cause], *, named: bool) -> None:
        """`named` rows say which item they belong to."""
        scroll = self.verticalScrollBar().value()
        with QSignalBlocker(self):
            self.clear()
            self.causes, self._named = causes, named
            sought = self._seek()
            for place, cause in enumerate(causes):
                row = self._cause_row(cause)
                row.setData(0, _PLACE, place)
                self.addTopLevelItem(row)
                if len(cause.cases) > 1 and (count := self._open.get(_identity(cause))):
                    self._add_cases(row, count)
            self._choose_again()
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scroll)
        if sought:
            self.scrollTo(self.currentIndex())

    def _seek(self) -> bool:
        case, self._sought = self._sought, None
        for cause in self.causes if case else ():
            if case and (place := _place_of(case, cause)) is not None:
                self._wanted = _identity(cause), case
                self._open[_identity(cause)] = max(self._open.get(_identity(cause), _PAGE), place + 1)
                return True
        return False

    def _cause(self, row: QTreeWidgetItem) -> Cause:
        cause: Cause = self.causes[(row.parent() or row).data(0, _PLACE)]
        return cause

    def _cause_row(self, cause: Cause) -> QTreeWidgetItem:
        worst = cause.cases[0]
        if len(cause.cases) == 1:
            return self._case_row(worst, worst.finding.title)
        title = tr("{name} ({detail})", name=cause.title, detail=len(cause.cases))
        places = (self._place(case, cause) for case in cause.cases[:40])
        telling = next((case.finding for case in cause.cases if case.finding.reopened), worst.finding)
        figures = ("", "") if cause.status == "note" else worst.finding.figures  # no figure is the worst
        row = _row(telling, [title, *figures, tr("; ").join(list(dict.fromkeys(filter(None, places)))[:8])])
        row.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
        return row

    def _place(self, case: Case, cause: Cause) -> str:
        return name_of(case.checked.item) if self._named else _within(case.finding, cause)

    def _case_row(self, case: Case, title: str, indent: str = "") -> QTreeWidgetItem:
        finding, name = case.finding, name_of(case.checked.item) if self._named else ""
        remarks = (finding.accepted, "" if str(finding.detail) == title else str(finding.detail or ""))
        title = tr("{place}: {problem}", place=name, problem=title) if name and title else name or title
        return _row(
            finding, [indent + (title or finding.title), *finding.figures, tr("; ").join(filter(None, remarks))]
        )

    def _expanded(self, row: QTreeWidgetItem) -> None:
        if len(self._cause(row).cases) > 1:
            self._add_cases(row, max(_PAGE, row.childCount() - 1))

    def _add_cases(self, row: QTreeWidgetItem, count: int) -> None:
        """Up to so many. A last row stands for the rest."""
        cause = self._cause(row)
        with QSignalBlocker(self):
            if (last := row.child(row.childCount() - 1)) and last.data(0, _PLACE) is None:
                row.takeChild(row.childCount() - 1)
            for place in range(row.childCount(), min(count, len(cause.cases))):
                case = cause.cases[place]
                row.addChild(child := self._case_row(case, _within(case.finding, cause), "    "))
                child.setData(0, _PLACE, place)
            if (rest := len(cause.cases) - row.childCount()) > 0:
                QTreeWidgetItem(row, ["", tr("… and {count} more", count=rest)])
            self._open[_identity(cause)] = count
            row.setExpanded(True)

    def _choose(self) -> None:
        row = next(iter(self.selectedItems()), None)
        if row and (parent := row.parent()) and row.data(0, _PLACE) is None:
            place = parent.childCount() - 1
            self._add_cases(parent, place + _PAGE)
            self.setCurrentItem(parent.child(place) or parent)
            return
        choice = self.choice
        self._wanted = (_identity(choice.cause), choice.case) if choice else None
        self.chosen.emit()

    def _choose_again(self) -> None:
        """What was chosen is followed to where an edit or an answer has put it."""
        identity, case = self._wanted or (None, None)
        rows = filter(None, map(self.topLevelItem, range(len(self.causes))))
        if case:
            found = next(filter(None, (self._row_of(case, row) for row in rows)), None)
        else:
            alike = [row for row in rows if identity and _identity(self._cause(row))[:2] == identity[:2]]
            found = min(alike, key=lambda row: _identity(self._cause(row)) != identity, default=None)
        if found:
            self.setCurrentItem(found)

    def _row_of(self, case: Case, row: QTreeWidgetItem) -> QTreeWidgetItem | None:
        cause = self._cause(row)
        place, count = _place_of(case, cause), self._open.get(_identity(cause), _PAGE)
        if place is None or place >= count:
            return None
        if len(cause.cases) > 1:
            self._add_cases(row, count)
        return row.child(place) or row

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.drop_choice()
        elif event.text().isalpha():
            event.ignore()  # it begins a command
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        for column, share in enumerate(_SHARES if event.size().width() != event.oldSize().width() else ()):
            self.setColumnWidth(column, round(share * self.width()))


def _identity(cause: Cause) -> _Identity:
    return cause.title, cause.status, cause.accepted


def _place_of(wanted: Case, cause: Cause) -> int | None:
    if not cause.lacks and cause.cases[0].finding.rule.title != wanted.finding.rule.title:
        return None
    item_id, key = wanted.checked.item.id, key_of(wanted.finding)
    found = (n for n, it in enumerate(cause.cases) if it.checked.item.id == item_id and key_of(it.finding) == key)
    return next(found, None)


def _within(finding: Finding, cause: Cause) -> str:
    """What tells a case from the others of its item."""
    return finding.title if cause.lacks else str(finding.part or finding.detail or "")


def _row(finding: Finding, cells: list[str]) -> QTreeWidgetItem:
    row = QTreeWidgetItem([status_text(finding), *(" ".join(cell.splitlines()) for cell in cells)])
    row.setIcon(0, status_icon(tally_of(finding)))
    for column in range(row.columnCount()):
        if text := row.text(column).strip():
            row.setToolTip(column, tip(text))
    return row
