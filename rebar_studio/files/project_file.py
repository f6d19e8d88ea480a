"""The project file: JSON that a person can read, with a format version, checked in full on loading."""

import json
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from rebar_studio.codes import edition_for
from rebar_studio.errors import InputError, require
from rebar_studio.files.disk import digest, is_file, read_bytes, write_bytes
from rebar_studio.files.json_text import json_text, nests_deeper
from rebar_studio.model import limits
from rebar_studio.model.project import Project, require_counts
from rebar_studio.text import Message, msg

FORMAT, VERSION = "rebar-studio", 4
SUFFIX = ".rebar"
Entries = dict[str, Any]
_MOST_PROBLEMS = 10
_OPENING = re.compile(rf'"format"\s*:\s*"{FORMAT}"'.encode())
_FOREIGN = msg("This is not a Rebar Studio project")
_TOO_DEEP = msg("The entries of the file are nested more than {most} deep", most=limits.NESTING)
_sound: set[str] = set()  # digests of what was loaded or saved, which need not be checked again before it is replaced


def _as_it_is(project: Entries) -> Entries:
    """The next format only added entries, which have defaults."""
    return project


# For each earlier format, what turns its project into one of the next.
MIGRATIONS: dict[int, Callable[[Entries], Entries]] = {1: _as_it_is, 2: _as_it_is, 3: _as_it_is}


def save_project(project: Project, path: Path) -> None:
    replaceable_content(path)
    write_bytes(path, project_bytes(project))


def project_bytes(project: Project) -> bytes:
    document = {"format": FORMAT, "version": VERSION, "project": project}
    content = (json_text(document) + "\n").encode("utf-8", "replace")
    too_large = msg("The project is too large to save: the limit is {n} MB", n=limits.FILE_SIZE // 10**6)
    require(len(content) <= limits.FILE_SIZE, too_large)
    _sound.add(digest(content))
    return content


def replaceable_content(path: Path) -> bytes:
    """What saving here would replace. Refuses all but nothing, an empty file, and a project that opens."""
    content = read_bytes(path) if is_file(path) else b""
    if content.strip() and digest(content) not in _sound:
        try:
            project_in(content)
        except InputError as error:
            refusal = msg("This file is not a project that this version can read, so it is not overwritten")
            raise InputError(refusal, error.problems[0]).at(path) from None
    return content


def is_project(path: Path) -> bool:
    """By its first bytes, so also one that is damaged or newer."""
    if is_file(path):
        with suppress(OSError), path.open("rb") as file:
            return bool(_OPENING.search(file.read(200)))
    return False


def load_project(path: Path) -> Project:
    return load_with_digest(path)[0]


def load_with_digest(path: Path) -> tuple[Project, str]:
    """The digest tells later whether the file has changed."""
    content = read_bytes(path)
    try:
        return project_in(content), digest(content)
    except InputError as error:
        raise error.at(path) from None


def project_in(content: bytes) -> Project:
    document = _document(content)
    if isinstance(entries := document.get("project"), dict):
        for version in range(document["version"], VERSION):
            document["project"] = entries = MIGRATIONS[version](entries)
        require_counts({key: entry for key, entry in entries.items() if isinstance(entry, list)})
    project = _validated(document)
    edition_for(project.basis)
    _sound.add(digest(content))
    return project


def _document(content: bytes) -> Entries:
    document = _parsed(content)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(_FOREIGN)
    version = document.get("version")
    require(type(version) is int and version >= 1, msg("The format version is missing or damaged"))
    if document["version"] > VERSION:
        problem = msg(
            "A newer Rebar Studio saved this file (format {version}; this one reads up to {known})",
            version=str(version)[:20],
            known=VERSION,
        )
        raise InputError(problem)
    require(not nests_deeper(document, limits.NESTING), _TOO_DEEP)
    return document


def _parsed(content: bytes) -> object:
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        problem = msg(
            "The file is damaged or cut off at line {line}, column {column}", line=error.lineno, column=error.colno
        )
    except RecursionError:
        problem = _TOO_DEEP
    except ValueError:
        problem = msg("The file is damaged, cut off or not in UTF-8")
    raise InputError(problem if FORMAT.encode() in content[:200] else _FOREIGN)


@cache
def _file_model() -> Any:
    from pydantic import BaseModel, ConfigDict  # slow to import, and the example needs none of it

    class File(BaseModel):
        model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False)
        format: str
        version: int
        project: Project

    return File


def _validated(document: Entries) -> Project:
    from pydantic import ValidationError

    try:
        project: Project = _file_model().model_validate_json(json.dumps(document)).project
    except ValidationError as error:
        raise InputError(
            *(_problem(document, entry) for entry in error.errors(include_url=False)[:_MOST_PROBLEMS])
        ) from None
    return project


def _problem(document: Entries, entry: Mapping[str, Any]) -> Message:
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
            text += f"[{step}] ({str(name)[: limits.NAME]})" if name else f"[{step}]"
        elif not isinstance(value, dict) or value.get("kind") != step:
            value, text = value.get(step) if isinstance(value, dict) else None, f"{text}.{str(step)[: limits.NAME]}"
    return text.lstrip(".") or "project"
