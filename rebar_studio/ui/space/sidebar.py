"""Beside the map: the vibrator's head and its verdict, the joint's figures, and the legend."""

from collections.abc import Mapping

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from rebar_studio.congestion.figures import Congestion
from rebar_studio.congestion.gaps import Gap
from rebar_studio.congestion.maps import SpaceMap
from rebar_studio.congestion.wording import MEANINGS, STATES, TITLES, gap_text, shaft_text, steel_text
from rebar_studio.joints.keeping import State
from rebar_studio.text import tr
from rebar_studio.ui.space.legend import Legend
from rebar_studio.ui.space.length_box import LengthBox
from rebar_studio.ui.theme import embolden, status_icon
from rebar_studio.ui.widgets.labels import label_for, named, tip

_LINKS = Qt.TextInteractionFlag.LinksAccessibleByMouse | Qt.TextInteractionFlag.LinksAccessibleByKeyboard


class Sidebar(QScrollArea):
    _passes: bool | None = None
    _gaps: Mapping[str, Gap | None] = {}
    vibrator_changed = Signal(float)
    gap_chosen = Signal(object)  # Gap

    def __init__(self) -> None:
        super().__init__()
        self.vibrator, self.verdict, self.state, self.legend = LengthBox(2, 0.5), QLabel(), QLabel(), Legend()
        self.values = {key: QLabel() for key in TITLES}
        self.places, self._sign = QLabel(), QLabel()
        self.vibrator.setRange(1, 20)
        named(self, tr("Free space"))
        self.vibrator.valueChanged.connect(self.vibrator_changed)
        self.verdict.setWordWrap(True)
        self.places.setWordWrap(True)
        self.state.setWordWrap(True)
        embolden(self.state)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidgetResizable(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(self._page())
        self.setFixedWidth(max(232, self.fontMetrics().averageCharWidth() * 33))

    def _page(self) -> QWidget:
        page, head, figures = QWidget(), QGridLayout(), QGridLayout()
        about = tr("The diameter of the vibrator's head, for the whole project")
        head.addWidget(label_for(self.vibrator, tr("Vibrator head"), about), 0, 0, 1, 2)
        head.addWidget(self.vibrator, 0, 2)
        head.addWidget(self._sign, 1, 0, Qt.AlignmentFlag.AlignTop)
        head.addWidget(self.verdict, 1, 1, 1, 2)
        head.addWidget(self.places, 2, 1, 1, 2)
        head.setVerticalSpacing(3)
        head.setColumnStretch(1, 1)
        figures.setVerticalSpacing(2)
        figures.addWidget(self.state, 0, 0, 1, 2)
        for row, (key, value) in enumerate(self.values.items(), 1):
            title = QLabel(str(TITLES[key]))
            for column, label in enumerate((title, value)):
                label.setToolTip(tip(MEANINGS[key]))
                figures.addWidget(label, row, column)
            value.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
            value.linkActivated.connect(lambda key: self.gap_chosen.emit(self._gaps[key]))
        for key in ("gap", "tail_gap"):
            self.values[key].setTextInteractionFlags(_LINKS)
        column_of_parts = QVBoxLayout(page)
        column_of_parts.setContentsMargins(8, 2, 8, 4)
        column_of_parts.setSpacing(8)
        column_of_parts.addLayout(head)
        column_of_parts.addLayout(figures)
        column_of_parts.addWidget(self.legend)
        column_of_parts.addStretch(1)
        return page

    def show_vibrator(self, head: float) -> None:
        with QSignalBlocker(self.vibrator):
            self.vibrator.setValue(head)

    def show_space(self, space: SpaceMap, figures: Congestion, state: State) -> None:
        """The verdict is always that of the whole joint, since an opening in one cut may lead nowhere."""
        self._passes = passes = figures.shaft.admits(space.vibrator)
        self.verdict.setText(
            tr("It passes through all layers") if passes else tr("It does not pass through all layers")
        )
        self.places.setText(_places(space))
        self.legend.show_for(space)
        self._show_sign()
        self._show_figures(figures, state)

    def _show_sign(self) -> None:
        if self._passes is not None:
            self._sign.setPixmap(status_icon("pass" if self._passes else "warning").pixmap(16, 16))

    def _show_figures(self, figures: Congestion, state: State) -> None:
        self._gaps = {"gap": figures.gap, "tail_gap": figures.tail_gap}
        self.state.setText(tr("{place}: {problem}", place=tr("Whole joint"), problem=STATES[state]))
        self.values["clashes"].setText(str(figures.clashes))
        self.values["steel"].setText(steel_text(figures.steel))
        self.values["shaft"].setText(shaft_text(figures.shaft))
        self._show_gaps()

    def _show_gaps(self) -> None:
        for key, gap in self._gaps.items():
            self.values[key].clear()  # or a link would keep the colour of the theme that it was written in
            self.values[key].setText(f'<a href="{key}">{gap_text(gap)}</a>' if gap else gap_text(gap))

    def clear(self) -> None:
        self._passes, self._gaps = None, {}
        self.legend.show_for(None)
        for label in (self._sign, self.verdict, self.places, self.state, *self.values.values()):
            label.clear()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._show_sign()
            self._show_gaps()
        super().changeEvent(event)


def _places(space: SpaceMap) -> str:
    if space.is_whole:
        return tr("Places: {count}", count=len(space.places)) if space.places else ""
    if space.core.is_empty:
        return tr("This cut misses the core")
    if space.places:
        return tr("In this cut alone it passes")
    return tr("In this cut it does not pass")
