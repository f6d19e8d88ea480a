"""An office's standards for its sheets, as a small file to keep and to share."""

import json
from pathlib import Path

from rebar_studio.errors import InputError, require
from rebar_studio.files import project_file
from rebar_studio.files.disk import read_bytes, write_bytes
from rebar_studio.files.json_text import json_text, nests_deeper
from rebar_studio.model.limits import NESTING
from rebar_studio.model.sheets import SheetSettings
from rebar_studio.text import msg

FORMAT, VERSION = "rebar-studio-office", 1
SUFFIX = ".rebar-office"
_PROJECT_FORMAT = 4  # whose `sheets` entry a preset holds, so that a project's checks and migrations serve for both


def save_preset(settings: SheetSettings, path: Path) -> None:
    """Without the date and the revision, which belong to one project."""
    document = {"format": FORMAT, "version": VERSION, "sheets": SheetSettings().following(settings)}
    write_bytes(path, (json_text(document) + "\n").encode("utf-8", "replace"))


def load_preset(path: Path) -> SheetSettings:
    content = read_bytes(path)
    try:
        holder = {"format": project_file.FORMAT, "version": _PROJECT_FORMAT, "project": {"sheets": _entries(content)}}
        return project_file.project_in(json.dumps(holder).encode()).sheets
    except InputError as error:
        raise error.at(path) from None


def _entries(content: bytes) -> object:
    foreign, damaged = msg("This is not a preset of office standards"), msg("The preset is damaged or cut off")
    try:
        document = json.loads(content)
    except (ValueError, RecursionError):
        raise InputError(damaged if FORMAT.encode() in content[:200] else foreign) from None
    require(isinstance(document, dict) and document.get("format") == FORMAT, foreign)
    version = document.get("version")
    require(type(version) is int and version >= 1, msg("The format version is missing or damaged"))
    newer = msg(
        "A newer Rebar Studio saved this file (format {version}; this one reads up to {known})",
        version=str(version)[:20],
        known=VERSION,
    )
    require(version <= VERSION, newer)
    require("sheets" in document and not nests_deeper(document, NESTING), damaged)
    return document["sheets"]
