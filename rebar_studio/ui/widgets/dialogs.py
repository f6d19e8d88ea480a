"""Message boxes and file choosers. Their text is never read as markup."""

from collections.abc import Mapping
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from rebar_studio.files.disk import is_file
from rebar_studio.text import tr
from rebar_studio.ui.preferences import recall, remember

Button = QMessageBox.StandardButton
_MOST_LINES = 14  # of a message, so that its buttons stay on a small screen


def tell(parent: QWidget, text: str, *, problem: bool = True) -> None:
    _box(parent, QMessageBox.Icon.Warning if problem else QMessageBox.Icon.Information, text, Button.Ok, Button.Ok)


def ask_to_save(parent: QWidget, name: str) -> Button:
    question = tr("{name} has changes that are not saved. Save them?", name=name)
    return _box(parent, QMessageBox.Icon.Question, question, Button.Save | Button.Discard | Button.Cancel, Button.Save)


def choose(parent: QWidget, text: str, choices: Mapping[str, str], neither: str, *, risky: bool = False) -> str | None:
    """The key of the clicked choice. Esc is `neither`, which gives None. Enter is the first, unless `risky`."""
    box, role = _plain_box(parent, QMessageBox.Icon.Warning, text, Button.NoButton), QMessageBox.ButtonRole
    buttons = {key: box.addButton(label, role.AcceptRole) for key, label in choices.items()}
    box.setEscapeButton(back := box.addButton(neither, role.RejectRole))
    box.setDefaultButton(back if risky else next(iter(buttons.values())))
    box.exec()
    box.deleteLater()
    return next((key for key, button in buttons.items() if button is box.clickedButton()), None)


def confirm(parent: QWidget, question: str, deed: str, instead: str = "") -> bool:
    """Of what cannot be taken back, so that neither Enter nor Esc does it."""
    return bool(choose(parent, question, {"deed": deed}, instead or tr("Cancel"), risky=True))


def _box(parent: QWidget, icon: QMessageBox.Icon, text: str, buttons: Button, default: Button) -> Button:
    box = _plain_box(parent, icon, text, buttons)
    box.setDefaultButton(default)
    box.exec()
    box.deleteLater()
    return box.standardButton(box.clickedButton())


def _plain_box(parent: QWidget, icon: QMessageBox.Icon, text: str, buttons: Button) -> QMessageBox:
    box = QMessageBox(icon, "Rebar Studio", "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    lines = text.splitlines()
    if len(lines) > _MOST_LINES:
        box.setDetailedText(text)
        rest = sum(map(bool, lines[_MOST_LINES - 1 :]))
        text = "\n".join([*lines[: _MOST_LINES - 1], tr("… and {count} more", count=rest)])
    box.setText(text)
    return box


def files_to_open(parent: QWidget, title: str, kinds: str, *, several: bool = False) -> list[Path]:
    dialog = _chooser(parent, title, f"{kinds};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles if several else QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def file_to_write(parent: QWidget, title: str, kind: str, suggested: Path) -> Path | None:
    """The suffix is added before the chooser asks about overwriting, so that it asks about the right file."""
    dialog = _chooser(parent, title, f"{kind} (*{suggested.suffix})")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suggested.suffix)
    dialog.selectFile(str(suggested))
    path = next(iter(_chosen(dialog)), None)
    if path and path.suffix.lower() != suggested.suffix:  # the chooser takes the end of 112.12.21 for a suffix
        path = path.with_name(path.name + suggested.suffix)
        question, buttons = tr("{name} already exists. Replace it?", name=path.name), Button.Yes | Button.No
        if is_file(path) and _box(parent, QMessageBox.Icon.Question, question, buttons, Button.No) != Button.Yes:
            return None
    return path


def _chooser(parent: QWidget, title: str, kinds: str) -> QFileDialog:
    return QFileDialog(parent, title, recall("folder"), kinds)


def _chosen(dialog: QFileDialog) -> list[Path]:
    paths = [Path(name) for name in dialog.selectedFiles()] if dialog.exec() else []
    dialog.deleteLater()
    if paths:
        remember("folder", str(paths[0].parent))
    return paths
