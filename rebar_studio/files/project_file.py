"""The project file: JSON that a person can read, with a format version, checked in full on loading."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from functools import cache
from itertools import count
from pathlib import Path
from typing import Any

from rebar_studio.codes import edition_for
from rebar_studio.errors import InputError
from rebar_studio.files.disk import read_bytes, write_bytes
from rebar_studio.model.project import Project
from rebar_studio.text import Message, msg

FORMAT, VERSION = "rebar-studio", 4  # each only adds entries with defaults, so an older file is read as it is
SUFFIX = ".rebar"
_MOST_PROBLEMS = 10
_LINE = 150  # characters; an entry that fits stays on one line


def save_project(project: Project, path: Path) -> None:
    write_bytes(path, _content(project))


def back_up(path: Path, replacement: Project) -> Path | None:
    """Copies a file that this project is about to replace, unless nothing would be lost. No copy is overwritten."""
    if not path.is_file() or (content := read_bytes(path)) in (b"", _content(replacement)):
        return None
    backup = next(name for n in count(1) if not (name := path.with_name(f"{path.stem}.old{n}{path.suffix}")).exists())
    write_bytes(backup, content)
    return backup


def _content(project: Project) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "project": asdict(project)}
    return (_layout(document, "") + "\n").encode("utf-8", "replace")


def holds_other_data(path: Path) -> bool:
    """True for a file that saving a project would destroy: one that is neither empty nor a project of ours."""
    if not path.is_file() or not (content := read_bytes(path)):
        return False
    try:
        _document(content)
    except InputError:
        return True
    return False


def _layout(value: object, indent: str) -> str:
    flat, deeper = json.dumps(value, ensure_ascii=False), indent + "  "
    if len(flat) > _LINE and isinstance(value, dict):
        entries = [f'{deeper}"{key}": {_layout(entry, deeper)}' for key, entry in value.items()]
        return "{\n" + ",\n".join(entries) + f"\n{indent}}}"
    if len(flat) > _LINE and isinstance(value, tuple | list):
        return "[\n" + ",\n".join(deeper + _layout(entry, deeper) for entry in value) + f"\n{indent}]"
    return flat


def load_project(path: Path) -> Project:
    content = read_bytes(path)
    try:
        project = _validated(_document(content))
        edition_for(project.basis)
    except InputError as error:
        raise error.at(path) from None
    return project


def _document(content: bytes) -> dict[str, Any]:
    foreign = msg("This is not a Rebar Studio project")
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        if FORMAT.encode() not in content[:200]:
            raise InputError(foreign) from None
        problem = msg(
            "The file is damaged or cut off at line {line}, column {column}", line=error.lineno, column=error.colno
        )
        raise InputError(problem) from None
    except (ValueError, RecursionError):
        raise InputError(
            msg("The file is damaged, or not in UTF-8") if FORMAT.encode() in content[:200] else foreign
        ) from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(foreign)
    version = document.get("version")
    if type(version) is not int or version < 1:
        raise InputError(msg("The format version is missing or damaged"))
    if version > VERSION:
        problem = msg(
            "A newer Rebar Studio saved this file (format {version}; this one reads up to {known})",
            version=version,
            known=VERSION,
        )
        raise InputError(problem)
    return document


@cache
def _file_model() -> Any:
    from pydantic import BaseModel, ConfigDict  # slow to import, and the example needs none of it

    class File(BaseModel):
        model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)
        format: str
        version: int
        project: Project

    return File


def _validated(document: dict[str, Any]) -> Project:
    from pydantic import ValidationError

    try:
        project: Project = _file_model().model_validate_json(json.dumps(document)).project
    except ValidationError as error:
        raise InputError(*(_problem(document, entry) for entry in error.errors()[:_MOST_PROBLEMS])) from None
    return project


def _problem(document: dict[str, Any], entry: Mapping[str, Any]) -> Message:
    cause = entry.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        problem = cause.problems[0]
    elif entry["type"] in ("missing", "union_tag_not_found"):
        problem = msg("An entry is missing")
    elif entry["type"] in ("extra_forbidden", "unexpected_keyword_argument"):
        problem = msg("This entry is not part of the format")
    else:
        problem = msg(
            "The value {value} is not allowed here",
            value=json.dumps(entry["input"], ensure_ascii=False, default=str)[:40],
        )
    return msg("{place}: {problem}", place=_place(document, entry["loc"]), problem=problem)


def _place(value: Any, steps: tuple[int | str, ...]) -> str:
    """`project.sections[3] (RF/C1).cover`"""
    text = ""
    for step in steps:
        if isinstance(step, int) and isinstance(value, list) and step < len(value):
            value = value[step]
            name = value.get("name") or value.get("mark") if isinstance(value, dict) else None
            text += f"[{step}] ({name})" if name else f"[{step}]"
        elif not isinstance(value, dict) or value.get("kind") != step:
            value, text = value.get(step) if isinstance(value, dict) else None, f"{text}.{step}"
    return text.lstrip(".") or "project"
