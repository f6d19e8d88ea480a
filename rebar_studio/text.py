"""The translation catalogue. English text is the key; `resources/locale/` holds the other languages."""

import json
import locale
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache
from typing import Literal

from rebar_studio.assets import resource

Language = Literal["en", "zh_TW"]
LANGUAGES: dict[Language, str] = {"en": "English", "zh_TW": "繁體中文"}

_interface: Language = "en"
_override: ContextVar[Language | None] = ContextVar("language", default=None)


@dataclass(frozen=True)
class Message:
    """Text that is translated when shown, so that cached results hold no language."""

    template: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        template = _catalogue(language()).get(self.template, self.template)
        return template.format(**{name: _shown(value) for name, value in self.values})


def msg(template: str, /, **values: object) -> Message:
    return Message(template, tuple(values.items()))


def tr(template: str, /, **values: object) -> str:
    return str(Message(template, tuple(values.items())))


def number(value: float, places: int = 2) -> str:
    """A number as drawings write it: no trailing zeros and no negative zero, whatever the locale."""
    text = f"{round(value, places) + 0.0:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def language() -> Language:
    return _override.get() or _interface


def set_language(chosen: Language) -> None:
    global _interface
    _interface = chosen


@contextmanager
def using_language(chosen: Language) -> Iterator[None]:
    """Sheets have a language of their own. This switches to it for the calling thread only."""
    token = _override.set(chosen)
    try:
        yield
    finally:
        _override.reset(token)


def language_of(locale_name: str) -> Language:
    return "zh_TW" if locale_name.lower().startswith(("zh", "chinese")) else "en"


def system_language() -> Language:
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), None)
    try:
        return language_of(name or locale.getlocale()[0] or "")
    except ValueError:  # a locale that Python does not know
        return "en"


def _shown(value: object) -> str:
    if isinstance(value, tuple):
        return tr(", ").join(map(_shown, value))
    return number(value) if isinstance(value, float) else str(value)


@cache
def _catalogue(chosen: Language) -> dict[str, str]:
    if chosen == "en":
        return {}
    entries: dict[str, str] = json.loads(resource("locale", f"{chosen}.json").read_text(encoding="utf-8"))
    return entries
