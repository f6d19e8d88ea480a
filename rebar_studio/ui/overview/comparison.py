"""A joint before and after it was arranged, side by side: in 3D under one camera, or as maps of free space."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtWidgets import QDialog, QHBoxLayout, QStackedWidget, QTabBar, QVBoxLayout, QWidget

from rebar_studio.checks.checked import grounds
from rebar_studio.errors import InputError
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.text import tr
from rebar_studio.ui.overview.figures import Figures
from rebar_studio.ui.overview.sides import Side, Sides, sides_of
from rebar_studio.ui.solid.controls import RoleBar, ViewBar
from rebar_studio.ui.solid.stand import Stand
from rebar_studio.ui.solid.view import CageView
from rebar_studio.ui.space.canvas import MapCanvas
from rebar_studio.ui.space.legend import Legend
from rebar_studio.ui.widgets.buttons import close_box, column_of
from rebar_studio.ui.widgets.errand import Errand
from rebar_studio.ui.widgets.labels import heading, plain_label
from rebar_studio.ui.widgets.sizing import keep_size
from rebar_studio.ui.widgets.steering import steer

_SIZE = QSize(1240, 860)


class ComparisonDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project, joint: Joint) -> None:
        super().__init__(parent)
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.joint, self.stand, self._errand = joint, Stand(), Errand(self)
        self.sides: Sides | None = None
        self._grounds: object = None
        self._seen = False
        self.views, self.maps = (CageView(self.stand), CageView(self.stand)), (MapCanvas(), MapCanvas())
        self.figures, self.tabs, self.legend = (Figures(), Figures()), QTabBar(), Legend(4)
        self.view_bar, self.pointed = ViewBar(self.stand), plain_label()
        self.titles, self._pages = (heading(), heading()), QStackedWidget()
        self._lay_out()
        self._connect()
        self.show_joint(project, joint)

    def _connect(self) -> None:
        self.tabs.currentChanged.connect(self._turn_to)
        for canvas, other in (self.maps, self.maps[::-1]):
            canvas.looked.connect(other.follow)
            canvas.picked.connect(self._pick_bar)
        for view in self.views:
            view.picked.connect(self._pick_bar)
            view.clash_picked.connect(lambda clash: self._select(clash.first, clash.second))
            view.pointed.connect(self.pointed.setText)

    def _turn_to(self, page: int) -> None:
        self._pages.setCurrentIndex(page)
        self.view_bar.setVisible(page == 0)

    def _pick_bar(self, name: str, _modifiers: object) -> None:
        self._select(*filter(None, [name]))

    def _select(self, *names: str) -> None:
        """On both sides, to show where a bar went."""
        self.pointed.setText(tr(", ").join(names))
        for view in (*self.views, *self.maps):
            view.select(frozenset(names))

    def _lay_out(self) -> None:
        self.tabs.setDrawBase(False)
        self.tabs.addTab(tr("3D"))
        self.tabs.addTab(tr("Free space"))
        for pictures, key in ((self.views, RoleBar(self.stand)), (self.maps, self.legend)):
            self._pages.addWidget(page := QWidget())
            page.setLayout(column := column_of(_pair(pictures), key))
            column.setStretch(0, 1)
            steer(pictures[0], tr("Before arranging"))
            steer(pictures[1], tr("After arranging"))
        for title in self.titles:
            title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        head = QHBoxLayout()
        head.setSpacing(16)
        head.addWidget(self.tabs, 0, Qt.AlignmentFlag.AlignLeft)
        head.addWidget(self.view_bar, 1)
        whole, foot = QVBoxLayout(self), QHBoxLayout()
        foot.addWidget(self.pointed, 1)
        foot.addWidget(close_box(self))
        whole.addLayout(head)
        whole.addLayout(_pair(self.titles))
        whole.addWidget(self._pages, 1)
        whole.addLayout(_pair(self.figures))
        whole.addLayout(foot)
        keep_size(self, _SIZE)

    def show_joint(self, project: Project, joint: Joint) -> None:
        self.view_bar.show_units(project.sheets.units)
        now = grounds(project, joint), project.vibrator
        if now != self._grounds:
            self.joint, self._grounds = joint, now
            self.setWindowTitle(tr("{mark} before and after arranging", mark=joint.mark))
            self.sides = None
            for view in (*self.views, *self.maps):
                view.show_message(tr("Measuring…"))
            self._show_figures()
            self._errand.start(partial(sides_of, project, joint), self._show_sides)

    def _show_sides(self, sides: Sides) -> None:
        self.sides = sides
        for side, view, canvas in zip(sides, self.views, self.maps, strict=True):
            if isinstance(side, InputError):
                view.show_message(str(side))
                canvas.show_message(str(side))
            else:
                view.show_cage(side.cage, keep_view=self._seen)
                canvas.show_map(side.space, keep_view=self._seen)
        self._seen = True
        self.legend.show_for(next((side.space for side in sides if isinstance(side, Side)), None))
        self._show_figures()

    def _show_figures(self) -> None:
        before, after = (side if isinstance(side, Side) else None for side in self.sides or (None, None))
        outdated = after and after.standing.state == "outdated"
        self.titles[0].setText(tr("Before arranging"))
        self.titles[1].setText(tr("Arranged, but edited since") if outdated else tr("After arranging"))
        self.figures[0].show_cells(earlier := before.cells if before else {}, {})
        self.figures[1].show_cells(after.cells if after else {}, earlier)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self.isVisible():
            self._show_figures()
        super().changeEvent(event)


def _pair(widgets: Sequence[QWidget]) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setSpacing(10)
    for widget in widgets:
        row.addWidget(widget, 1)
    return row
