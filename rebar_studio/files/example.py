"""The example, ready made. Importing its schedules, or validating a project file, would hold up the window's start."""

import json
import sys
from dataclasses import MISSING, fields, is_dataclass, replace
from typing import Any

from rebar_studio.assets import resource
from rebar_studio.model.project import Project
from rebar_studio.text import tr

STORED = resource("example", "arranged.json")
_MODEL = "rebar_studio.model."


def example() -> Project:
    """The school, arranged."""
    project: Project = json.loads(STORED.read_text(encoding="utf-8"), object_hook=_revived)
    return replace(project, name=tr("Example school"))


def stored(value: Any) -> Any:
    """What `STORED` holds: each part of the model with the name of its class, and without its defaults."""
    if is_dataclass(value):
        own = {it.name: getattr(value, it.name) for it in fields(value)}
        usual = {it.name: it.default if it.default_factory is MISSING else it.default_factory() for it in fields(value)}
        kind = f"{type(value).__module__.removeprefix(_MODEL)}.{type(value).__name__}"
        return {"is": kind} | {name: stored(it) for name, it in own.items() if it != usual[name]}
    return list(map(stored, value)) if isinstance(value, tuple) else value


def _revived(entry: dict[str, Any]) -> Any:
    module, _, name = entry.pop("is").rpartition(".")
    return getattr(sys.modules[_MODEL + module], name)(**{key: _frozen(value) for key, value in entry.items()})


def _frozen(value: Any) -> Any:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
