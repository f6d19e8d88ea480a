"""Chooses a preset of office standards, and keeps and shares them."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QInputDialog, QWidget

from rebar_studio.errors import InputError
from rebar_studio.files.preset_file import SUFFIX, load_preset, save_preset
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import tr
from rebar_studio.ui.exporting import presets
from rebar_studio.ui.widgets.buttons import push_button, row_of
from rebar_studio.ui.widgets.dialogs import confirm, file_to_write, files_to_open, tell
from rebar_studio.ui.widgets.labels import label_for, named


class PresetBox(QComboBox):
    """It shows a preset's name for as long as the settings are that preset's."""

    chosen = Signal(object)  # SheetSettings

    def __init__(self) -> None:
        super().__init__()
        self.settings, self._known = SheetSettings(), dict[str, SheetSettings]()
        self.setPlaceholderText(tr("This project's own"))
        named(self, tr("Preset"), tr("Office standards that are kept on this computer, for any project"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(16)
        self.activated.connect(self._choose)
        self.reload()

    @property
    def name(self) -> str:
        """Empty unless it is one that the user keeps."""
        return str(self.currentData() or "")

    def reload(self, preferred: str = "") -> None:
        self.clear()
        self._known = {"": SheetSettings()}
        for name in presets.names():
            self.addItem(name, name)
            with suppress(InputError):  # choosing it will say what is wrong
                self._known[name] = presets.load(name)
        self.addItem(tr("Rebar Studio's own"), "")
        self.show_settings(self.settings, preferred)

    def show_settings(self, settings: SheetSettings, preferred: str = "") -> None:
        self.settings = settings
        same = [name for name, preset in self._known.items() if settings.following(preset) == settings]
        wanted = preferred or self.name
        self.setCurrentIndex(self.findData(wanted if wanted and wanted in same else same[-1]) if same else -1)

    def _choose(self) -> None:
        try:
            self.chosen.emit(self.settings.following(presets.load(self.name) if self.name else SheetSettings()))
        except InputError as error:
            tell(self, str(error))
            self.show_settings(self.settings)


class PresetBar(QWidget):
    def __init__(self, commit: Callable[[], bool]) -> None:
        """`commit` takes what is still being typed, and says whether all of it was accepted."""
        super().__init__()
        self._commit, self.box, self.default = commit, PresetBox(), QCheckBox(tr("Use for new projects"))
        self._last = ""
        self.save = self._button(tr("Save as preset…"), self._save, tr("Keeps these settings under a name"))
        self.delete = self._button(tr("Delete"), self._delete, tr("Deletes the chosen preset from this computer"))
        self.take = self._button(tr("Import…"), self._import, tr("Takes a preset from a colleague's file"))
        self.share = self._button(tr("Export…"), self._export, tr("Writes these settings to a file, for a colleague"))
        self.default.setToolTip(tr("New and imported projects begin with this preset"))
        self.default.clicked.connect(lambda on: presets.set_default(self.box.name if on else None))
        self.box.currentIndexChanged.connect(self._refresh)
        row = row_of(
            label_for(self.box, tr("Preset")),
            self.box,
            self.default,
            None,
            self.save,
            self.delete,
            self.take,
            self.share,
        )
        row.setContentsMargins(0, 0, 0, 0)
        self.setLayout(row)
        self._refresh()

    def _button(self, text: str, act: Callable[[], None], about: str) -> QWidget:
        def run() -> None:
            try:
                act()
            except InputError as error:
                tell(self, str(error))

        return push_button(text, run, about)

    def _refresh(self) -> None:
        name = self.box.name
        self._last = name or self._last
        self.delete.setEnabled(bool(name))
        self.default.setEnabled(bool(name))
        self.default.setChecked(name == presets.default())

    def _save(self) -> None:
        if self._commit():
            offered = self._last or self.box.settings.title.office
            name, given = QInputDialog.getText(
                self, tr("Preset"), tr("A name for these settings, such as that of the office"), text=offered
            )
            if given:
                self._keep(name.strip(), self.box.settings)

    def _keep(self, name: str, settings: SheetSettings) -> None:
        known = presets.kept_as(name)
        question = tr("{name} already exists. Replace it?", name=known)
        if known and not confirm(self, question, tr("Replace")):
            return
        presets.save(known or name, settings)
        self.box.chosen.emit(self.box.settings.following(settings))
        self.box.reload(known or name)

    def _delete(self) -> None:
        question = tr("Delete the preset {name}? Projects keep their own copies.", name=self.box.name)
        if confirm(self, question, tr("Delete")):
            presets.delete(self.box.name)
            self.box.reload()

    def _import(self) -> None:
        for path in files_to_open(self, tr("Preset"), f"{tr('Office standards')} (*{SUFFIX})"):
            self._keep(path.stem, load_preset(path))

    def _export(self) -> None:
        suggested = Path((self.box.name or "office") + SUFFIX)
        if self._commit() and (path := file_to_write(self, tr("Preset"), tr("Office standards"), suggested)):
            save_preset(self.box.settings, path)
