"""Files that are dropped on the window. Nothing is replaced without the usual question about unsaved work."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QMimeData, Qt, QTimer
from PySide6.QtGui import QDropEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from rebar_studio.errors import InputError
from rebar_studio.files import preset_file, project_file
from rebar_studio.files.backups import BACKUP_SUFFIX
from rebar_studio.text import tr
from rebar_studio.ui.commands.files import DRAWING_SUFFIXES
from rebar_studio.ui.widgets.dialogs import choose, tell

if TYPE_CHECKING:
    from rebar_studio.ui.window import MainWindow

Kind = Literal["project", "schedule", "drawing", "preset"]


class Drops(QWidget):
    """While files are held over the window it covers it, and so keeps them from the text boxes beneath."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self.text = window, ""
        window.setAcceptDrops(True)
        self.hide()

    def enter(self, event: QDropEvent) -> None:
        """Files that will be refused are let in too, since a barred cursor does not say why."""
        if paths := _files_in(event.mimeData()):
            _accept(event)
        if paths and self.isHidden():
            self.text = _refusal(paths) or _promise(paths)
            self.setGeometry(self._window.rect())
            self.show()
            self.raise_()

    def drop(self, event: QDropEvent) -> None:
        """The program that the files came from waits until this returns."""
        self.hide()
        if paths := _files_in(event.mimeData()):
            _accept(event)
            QTimer.singleShot(0, self, partial(self._take, paths))

    def _take(self, paths: Sequence[Path]) -> None:
        window, kind = self._window, _kind(paths[0])
        window.activateWindow()
        window.properties.form.commit()
        if refusal := _refusal(paths):
            tell(window, refusal)
        elif kind == "schedule":
            window.imports.import_from(paths)
        elif kind == "preset":
            self._apply_preset(paths[0])
        else:
            for path in paths:
                window.files.open_path(path)

    def _apply_preset(self, path: Path) -> None:
        window, project = self._window, self._window.document.project
        try:
            preset = preset_file.load_preset(path)
        except InputError as error:
            tell(window, str(error))
            return
        question = tr("{file} holds office standards. Apply them to this project's sheets?", file=path.name)
        if choose(window, question, {"apply": tr("Apply")}, tr("Cancel")):
            window.edit(replace(project, sheets=project.sheets.following(preset)))
            window.say(tr("Applied {file}. Undo takes it back.", file=path.name))

    def paintEvent(self, event: QPaintEvent) -> None:
        veil, font = self.palette().base().color(), self.font()
        veil.setAlpha(235)
        font.setPointSizeF(font.pointSizeF() * 1.5)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), veil)
            painter.setFont(font)
            flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
            painter.drawText(self.rect().adjusted(80, 0, -80, 0), flags, self.text)
            painter.setPen(QPen(self.palette().link(), 2, Qt.PenStyle.DashLine))
            painter.drawRoundedRect(self.rect().adjusted(12, 12, -12, -12), 8, 8)


def _accept(event: QDropEvent) -> None:
    """Never as a move, after which the file manager would delete the files."""
    event.setDropAction(Qt.DropAction.CopyAction)
    event.accept()


def _files_in(data: QMimeData) -> list[Path]:
    return [Path(url.toLocalFile()) for url in data.urls() if url.isLocalFile()]


def _kind(path: Path) -> Kind | None:
    from rebar_studio.files.schedules.sources.opening import SUFFIXES  # on first use, for a quick start

    suffixes: dict[Kind, Sequence[str]] = {
        "project": (project_file.SUFFIX, project_file.SUFFIX + BACKUP_SUFFIX),
        "schedule": SUFFIXES,
        "drawing": DRAWING_SUFFIXES,
        "preset": (preset_file.SUFFIX,),
    }
    return next((kind for kind, own in suffixes.items() if path.name.lower().endswith(tuple(own))), None)


def _refusal(paths: Sequence[Path]) -> str:
    kinds = [_kind(path) for path in paths]
    if None in kinds:
        return tr(
            "{file} cannot be used here.\n\nDrop a project (.rebar), schedules (Excel or CSV), a drawing (DXF) "
            "or office standards (.rebar-office).",
            file=paths[kinds.index(None)].name,
        )
    if len(set(kinds)) > 1:
        return tr("These files are of different kinds. Drop one kind at a time.")
    return tr("Drop one of these files at a time.") if len(paths) > 1 and kinds[0] in ("project", "preset") else ""


def _promise(paths: Sequence[Path]) -> str:
    promises = {
        "project": tr("Drop to open the project"),
        "schedule": tr("Drop to import the schedules"),
        "drawing": tr("Drop to import a section from the drawing"),
        "preset": tr("Drop to apply the office standards"),
    }
    return "\n".join([promises[_kind(paths[0]) or ""], "", *(path.name for path in paths[:8])])
