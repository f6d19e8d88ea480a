"""The preferences that belong to the user, and not to a project."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QComboBox, QDialog, QFormLayout, QLabel, QWidget

from rebar_studio.text import LANGUAGES, Language, tr
from rebar_studio.ui.commands.view_menus import language_title
from rebar_studio.ui.theme import THEMES, Theme
from rebar_studio.ui.widgets.buttons import cancel_box, push_button


class PreferencesDialog(QDialog):
    def __init__(self, parent: QWidget, language: Language | None, theme: Theme, opening: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Preferences"))
        openings = {"": tr("The example"), "last": tr("The last project"), "empty": tr("An empty project")}
        self.language = _choices({None: tr("Follow the system's language")} | LANGUAGES, language)
        self.theme, self.opening = _choices(THEMES, theme), _choices(openings, opening)
        self.ok = push_button(tr("OK"), self.accept)
        form = QFormLayout(self)
        form.addRow(language_title(), self.language)
        form.addRow(tr("Theme"), self.theme)
        form.addRow(tr("Open at the start"), self.opening)
        form.addRow(QLabel(tr("The code, materials and units are in each project's settings.")))
        form.addRow(cancel_box(self, self.ok, on_enter=True))
        form.setSizeConstraint(QFormLayout.SizeConstraint.SetFixedSize)


def _choices(titles: Mapping[Any, object], chosen: object) -> QComboBox:
    box = QComboBox()
    for value, title in titles.items():
        box.addItem(str(title), value)
    box.setCurrentIndex(list(titles).index(chosen) if chosen in titles else 0)
    return box
