"""Office standards that are kept by name in the user's own folder. One may be the default for new projects."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from rebar_studio.errors import InputError, require, system_cause
from rebar_studio.files.disk import file_name
from rebar_studio.files.preset_file import SUFFIX, load_preset, save_preset
from rebar_studio.model.project import Project
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import msg, tr
from rebar_studio.ui.preferences import recall, remember
from rebar_studio.ui.safety.folder import own_folder
from rebar_studio.ui.widgets.dialogs import tell

_DEFAULT = "default-preset"


def _path(name: str) -> Path:
    return own_folder() / "presets" / (name + SUFFIX)


def names() -> list[str]:
    with suppress(OSError):
        return sorted((path.stem for path in _path("any").parent.glob(f"*{SUFFIX}")), key=str.casefold)
    return []


def kept_as(name: str) -> str | None:
    """Windows and macOS do not tell capitals from small letters in a file's name."""
    return next((known for known in names() if known.casefold() == name.casefold()), None)


def load(name: str) -> SheetSettings:
    return load_preset(_path(name))


def save(name: str, settings: SheetSettings) -> None:
    problem = msg("A preset's name must do for a file: not empty, and none of {signs}", signs='<>:"/\\|?*')
    require(file_name(name) == name, problem)
    with suppress(OSError):  # writing will say why
        _path(name).parent.mkdir(parents=True, exist_ok=True)
    save_preset(settings, _path(name))


def delete(name: str) -> None:
    try:
        _path(name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(msg("Cannot be deleted: {cause}", cause=system_cause(error))).at(_path(name)) from None
    if recall(_DEFAULT) == name:
        set_default(None)


def default() -> str | None:
    return kept_as(recall(_DEFAULT))


def set_default(name: str | None) -> None:
    remember(_DEFAULT, name or "")


def with_default_preset(parent: QWidget, project: Project) -> Project:
    if (name := default()) is None:
        return project
    try:
        return replace(project, sheets=project.sheets.following(load(name)))
    except InputError as error:
        tell(parent, tr("The default preset was not applied.") + f"\n{error}")
        return project
