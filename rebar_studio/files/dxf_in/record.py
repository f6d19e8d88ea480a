"""A section's own data inside its DXF file. CAD programs keep it, and show nothing of it."""

import base64
import json
from collections.abc import Iterable

from ezdxf.document import Drawing

from rebar_studio.files import project_file
from rebar_studio.files.dxf_in.tracing import Own
from rebar_studio.files.json_text import json_text
from rebar_studio.model.section import Section

KEY = "REBAR_STUDIO_SECTION"
_PROJECT, _TEXTS = 1, 3  # group codes
_LINE = 200


def embed(drawing: Drawing, section: Section, texts: Iterable[str]) -> None:
    """As a project of one section, so that a project's checks and migrations serve for it."""
    project = {"format": project_file.FORMAT, "version": project_file.VERSION, "project": {"sections": [section]}}
    tags = [*_tags(_PROJECT, json_text(project)), *_tags(_TEXTS, json.dumps(list(texts)))]
    drawing.rootdict.add_xrecord(KEY).reset(tags)


def _tags(code: int, text: str) -> list[tuple[int, str]]:
    """In Base64, which no code page and none of AutoCAD's escapes can change."""
    coded = base64.b64encode(text.encode("utf-8", "replace")).decode("ascii")
    return [(code, coded[at : at + _LINE]) for at in range(0, len(coded), _LINE)]


def embedded(drawing: Drawing) -> Own | None:
    """None if there is none. Raises ValueError if it cannot be used."""
    try:
        if (record := drawing.rootdict.get(KEY)) is None:
            return None
        project, texts = (
            base64.b64decode("".join(tag.value for tag in record.tags if tag.code == code))  # type: ignore[attr-defined]
            for code in (_PROJECT, _TEXTS)
        )
        (section,) = project_file.project_in(project).sections
        return Own(section, tuple(map(str, json.loads(texts))))
    except (AttributeError, TypeError, RecursionError) as error:
        raise ValueError(KEY) from error
