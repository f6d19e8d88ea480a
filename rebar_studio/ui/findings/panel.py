"""The findings of the item on show or of the whole project: filters, the list of causes, and the working."""

from collections.abc import Mapping
from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, QSize, Qt, QTimer, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSplitter, QToolButton, QVBoxLayout, QWidget

from rebar_studio.checks.cage import rules
from rebar_studio.checks.causes import Case
from rebar_studio.checks.checked import Checked, Tally
from rebar_studio.checks.finding import Finding
from rebar_studio.joints.clashes import Clash
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.findings.cause_list import CauseList, Choice
from rebar_studio.ui.findings.sifting import TALLIES, Sifted, Sifter, sift, tally_of
from rebar_studio.ui.findings.working import Working
from rebar_studio.ui.theme import status_icon
from rebar_studio.ui.widgets.buttons import push_button
from rebar_studio.ui.widgets.labels import EmptyHint, named
from rebar_studio.ui.widgets.text_box import TextBox

_BETWEEN_LISTS = 1500  # ms between two lists of the whole project, while its checks arrive


class FindingsPanel(QSplitter):
    chosen = Signal()  # by the user
    renewed = Signal()  # the list, and so what is chosen in it

    def __init__(self) -> None:
        super().__init__()
        self.scope, self.filter, self.view, self.working = QComboBox(), TextBox(), CauseList(), Working()
        self.switches = {tally: self._switch() for tally in TALLIES}
        self._sifter, self._timer = Sifter(self), QTimer(self)
        self._project, self._shown = Project(), ""
        self._results: Mapping[str, Checked] = {}
        self._wants_whole = self._held = False
        self._outdated = False  # the list is that of the project before an edit
        self._behind = False  # checks have arrived that are not in it
        self._clash: Clash | None = None  # picked before its joint was checked
        self.scope.addItems([tr("This item"), tr("Whole project")])
        self.filter.setPlaceholderText(tr("Filter by text"))
        self.filter.setClearButtonEnabled(True)
        named(self.scope, tr("Findings of"), tr("The section or joint on show, or the whole project"))
        named(self.filter, tr("Filter by text"), tr("Words of a finding, the name of a member, or a clause"))
        self._hint = EmptyHint(self.view)
        self.unfilter = push_button(tr("Show all"), self._unfilter, tr("Lifts the filters"))
        self.unfilter.hide()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._catch_up)
        self._sifter.sifted.connect(self._show_sifted)
        self.scope.activated.connect(lambda index: self.show_whole(bool(index)))
        self.filter.textChanged.connect(self._sift)
        self.view.chosen.connect(self._choose)
        self._lay_out()

    def _switch(self) -> QToolButton:
        button = QToolButton()
        button.setCheckable(True)
        button.setChecked(True)
        button.setAutoRaise(True)
        button.setIconSize(QSize(14, 14))
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        button.setToolTip(tr("Show or hide the findings with this status"))
        button.toggled.connect(self._sift)
        return button

    def _lay_out(self) -> None:
        left = QWidget()
        top, layout = QHBoxLayout(), QVBoxLayout(left)
        for widget in (self.scope, *self.switches.values(), self.filter, self.unfilter):
            top.addWidget(widget)
        self.filter.setMinimumWidth(70)
        layout.setContentsMargins(4, 2, 0, 0)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(self.view)
        self.addWidget(left)
        self.addWidget(self.working)
        self.setChildrenCollapsible(False)
        self.setSizes([900, 460])
        left.setMinimumWidth(520)  # the counts must not widen the window as they grow

    @property
    def whole(self) -> bool:
        """The project's own settings have no findings but those of everything."""
        return self._wants_whole or not self._shown

    @property
    def settled(self) -> bool:
        """The list has all that has been checked."""
        return not (self._outdated or self._behind or self._sifter.busy)

    @property
    def listed(self) -> list[Finding]:
        return [case.finding for cause in self.view.causes for case in cause.cases]

    @property
    def choice(self) -> Choice | None:
        return None if self._outdated else self.view.choice

    def show_review(self, project: Project, results: Mapping[str, Checked], shown: str) -> None:
        """`results` goes on filling; `take` says when."""
        was_whole, edited, turned = self.whole, results is not self._results, shown != self._shown
        self._project, self._results, self._shown = project, results, shown
        self._outdated |= edited
        self._clash = None if edited or turned else self._clash
        if turned and not (was_whole and self.whole):
            self.view.forget()
        if edited or not (was_whole and self.whole):
            self._sift()
        self.scope.setEnabled(bool(shown))

    def choose_clash(self, clash: Clash) -> None:
        """Of the joint on show. A filter that would hide its finding is lifted."""
        checked, pair = self._results.get(self._shown), (clash.first, clash.second)
        self._clash = None if checked else clash
        own = [it for it in checked.findings if it.rule == rules.CLASH and it.bars == pair] if checked else []
        if checked and own:
            finding = next((it for it in own if it.at == clash.at), own[0])
            switch = self.switches[tally_of(finding)]
            with QSignalBlocker(switch), QSignalBlocker(self.filter):
                switch.setChecked(True)
                if not sift([replace(checked, findings=(finding,))], frozenset(TALLIES), self.filter.text()).causes:
                    self.filter.clear()
            self.view.want(Case(checked, finding))
            self._sift()

    def take(self, checked: Checked) -> None:
        if self._clash and checked.item.id == self._shown:
            self.choose_clash(self._clash)
        if not self.whole:
            if checked.item.id == self._shown:
                self._sift()
            return
        self._behind = True
        if not self._checking or checked.item.id == self._shown:
            self._timer.start(0)
        elif not self._timer.isActive():
            self._timer.start(_BETWEEN_LISTS)

    def show_whole(self, whole: bool) -> None:
        self._wants_whole = whole
        self.view.forget()
        self._sift()

    def hold(self, held: bool) -> None:
        """The whole project is not sifted while a tool needs the interpreter."""
        self._held = held
        if self._behind and not held:
            self._timer.start(0)

    def stop(self) -> None:
        self._timer.stop()
        self._sifter.stop()

    @property
    def _checking(self) -> bool:
        total = len(self._project.sections) + len(self._project.joints)
        return len(self._results) < total if self.whole else self._shown not in self._results

    def _catch_up(self) -> None:
        if self._behind and self._sifter.busy:
            self._timer.start(50)
        elif self._behind:
            self._sift()

    def _sift(self) -> None:
        tallies = frozenset[Tally](tally for tally, button in self.switches.items() if button.isChecked())
        self.scope.setCurrentIndex(self.whole)
        self._behind = self.whole and self._held
        self._sifter.forget()
        if not self.whole:
            own = [self._results[self._shown]] if self._shown in self._results else []
            self._show_sifted(sift(own, tallies, self.filter.text()))
            return
        if not self._held:
            checked = [self._results[item.id] for item in self._project.items if item.id in self._results]
            self._sifter.request(checked, tallies, self.filter.text())
        self.view.setEnabled(not (self._held and self._outdated))
        self._show_working()

    def _show_sifted(self, sifted: Sifted) -> None:
        self._outdated = False
        for tally, button in self.switches.items():
            count, total = sifted.counts[tally], sifted.totals[tally]  # neither filter nor wait may pass for none
            figure = "…" if self._checking and not total else f"{count}" + f"/{total}" * (count != total)
            button.setText(f"{TALLIES[tally]} {figure}")
            button.setIcon(status_icon(tally))
            font = button.font()
            font.setStrikeOut(not button.isChecked())
            button.setFont(font)
        self.view.setEnabled(True)
        self.view.show_causes(sifted.causes, named=self.whole)
        self._show_working()
        self.renewed.emit()

    def _unfilter(self) -> None:
        self.view.setFocus()
        self.filter.clear()
        for switch in self.switches.values():
            switch.setChecked(True)

    def _choose(self) -> None:
        self._wants_whole |= self.whole and self.choice is not None  # the list stays when a case opens its item
        self._show_working()
        self.chosen.emit()

    def _show_working(self) -> None:
        filtered = bool(self.filter.text()) or not all(switch.isChecked() for switch in self.switches.values())
        if self._checking or self._outdated:
            hint = tr("Checking…")
        elif self.view.causes:
            hint = tr("Choose a finding to see its working, to accept it, or to enter what it lacks.")
        elif self._results:
            hint = tr("No finding matches the filters.")
        else:
            hint = tr("Sections and joints are checked as soon as you import or draw them.")
        self._hint.setText(hint)
        self._hint.setVisible(not self.view.causes)
        self.unfilter.setVisible(filtered and not self.view.causes)
        self.working.show_choice(self.choice, self._project.basis.code, hint if self.view.causes else "")
