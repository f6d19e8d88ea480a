"""The commands that bring a section in from a drawing, and those of its underlay."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from rebar_studio.errors import InputError
from rebar_studio.model.underlay import Underlay
from rebar_studio.text import tr
from rebar_studio.ui.commands.actions import Command
from rebar_studio.ui.widgets.dialogs import files_to_open, tell
from rebar_studio.ui.widgets.tasks import run_task

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow


class DxfCommands:
    def __init__(self, window: "MainWindow") -> None:
        self._window = window
        window.workspace.sections.commit_underlay = self._put

    def entries(self) -> list[Command | None]:
        return [Command("dxfin", tr("Import a section from DXF…"), self._choose, "Ctrl+Shift+I", names=["DXFIN"])]

    def underlay_entries(self) -> list[Command | None]:
        def has_one() -> bool:
            return self._underlay is not None

        return [
            Command(
                "underlay",
                tr("Show the underlay"),
                self._switch,
                enabled=has_one,
                checked=self.shows_underlay,
                names=["UNDERLAY", "UL"],
            ),
            Command("underlay-off", tr("Remove the underlay"), partial(self._put, None), enabled=has_one),
        ]

    def shows_underlay(self) -> bool:
        return bool(self._underlay and not self._underlay.hidden)

    def import_from(self, path: Path) -> None:
        from rebar_studio.ui.dxf_in.dialog import DxfDialog  # the recognition is not needed to start the window
        from rebar_studio.ui.dxf_in.outcome import opened

        window = self._window
        try:
            drawing = run_task(window, tr("Reading {file}…", file=path.name), partial(opened, path))
        except InputError as error:
            tell(window, str(error))
            return
        if drawing and not drawing.tracing.box:
            notes = map(str, drawing.tracing.notes)
            tell(window, "\n".join([tr("{file} has nothing to show.", file=path.name), *notes]))
        elif drawing:
            dialog = DxfDialog(window, window.document, drawing)
            dialog.added.connect(window.items.show_added)
            dialog.exec()
            dialog.deleteLater()

    def _choose(self) -> None:
        for path in files_to_open(self._window, tr("Import a section from DXF"), f"{tr('CAD drawing')} (*.dxf *.dwg)"):
            self.import_from(path)

    @property
    def _underlay(self) -> Underlay | None:
        return self._window.document.project.underlay_of(self._window.shown)

    def _put(self, underlay: Underlay | None) -> None:
        self._window.edit(self._window.document.project.with_underlay(self._window.shown, underlay))

    def _switch(self) -> None:
        if underlay := self._underlay:
            self._put(replace(underlay, hidden=not underlay.hidden))
