"""The translation catalogue. English text is the key; `resources/locale/` holds the other languages."""

import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from itertools import zip_longest
from string import Formatter
from typing import Literal

from rebar_studio.assets import resource
from rebar_studio.records import record

Language = Literal["en", "zh_TW"]
Wording = Literal["en", "zh_TW", "both"]  # of sheets
LANGUAGES: dict[Language, str] = {"en": "English", "zh_TW": "繁體中文"}

_SCRIPTS_MEET = "[\u4e00-\u9fff][A-Za-z0-9#]|[A-Za-z0-9][\u4e00-\u9fff]"
_interface: Language = "en"
_override: ContextVar[Wording | None] = ContextVar("language", default=None)


@record
class Message:
    """Text that is translated when shown, so that cached results hold no language."""

    template: str
    values: tuple[tuple[str, object], ...] = ()

    def __str__(self) -> str:
        return Bilingual(self._in("zh_TW"), self._in("en")) if _override.get() == "both" else self._in(language())

    def _in(self, chosen: Language) -> str:
        values = {name: _shown(value, chosen) for name, value in self.values}
        if chosen == "en":
            return self.template.format(**values)
        return _filled_in_chinese(_catalogue(chosen).get(self.template, self.template), values)


class Bilingual(str):
    """A text in both languages. What they end with alike, such as `6-#8`, stands once."""

    versions: dict[Language, str]

    def __new__(cls, chinese: str, english: str) -> "Bilingual":
        words, others = chinese.split(" "), english.split(" ")
        while words and others and words[-1] == others[-1]:
            del words[-1], others[-1]
        text = super().__new__(cls, " ".join([*words, english]))
        text.versions = {"zh_TW": chinese, "en": english}
        return text

    def __str__(self) -> str:
        return self

    def __reduce__(self) -> tuple[type, tuple[str, ...]]:
        return Bilingual, tuple(self.versions.values())


def versions_of(text: str) -> list[str]:
    """For a title or a paragraph, where each language takes lines of its own."""
    return list(dict.fromkeys(text.versions.values())) if isinstance(text, Bilingual) else [text]


def msg(template: str, /, **values: object) -> Message:
    return Message(template, tuple(values.items()))


def tr(template: str, /, **values: object) -> str:
    return str(Message(template, tuple(values.items())))


def number(value: float, places: int = 2) -> str:
    """A number as drawings write it: no trailing zeros and no negative zero, whatever the locale."""
    text = f"{round(value, places) + 0.0:.{places}f}"
    return text.rstrip("0").rstrip(".") if places else text


def paragraph(sentences: Iterable[object]) -> str:
    """A Chinese full stop brings its own space."""
    return " ".join(map(str, filter(None, sentences))).replace("。 ", "。")


def folded(text: str) -> str:
    """For searching: in neither case, and with full-width forms as ordinary ones."""
    return unicodedata.normalize("NFKC", text).casefold()


def language() -> Language:
    chosen = _override.get() or _interface
    return "zh_TW" if chosen == "both" else chosen


def set_language(chosen: Language) -> None:
    global _interface
    _interface = chosen


@contextmanager
def using_language(chosen: Wording) -> Iterator[None]:
    """Sheets have a language of their own. This switches to it for the calling thread only."""
    token = _override.set(chosen)
    try:
        yield
    finally:
        _override.reset(token)


def in_each_language(write: Callable[[], Iterable[str]]) -> list[list[str]]:
    """Each text that `write` gives, in the one language or in both."""
    versions = []
    for chosen in reversed(LANGUAGES) if _override.get() == "both" else [language()]:
        with using_language(chosen):
            versions.append(list(write()))
    return [list(dict.fromkeys(filter(None, texts))) for texts in zip_longest(*versions)]


def _filled_in_chinese(template: str, values: dict[str, str]) -> str:
    """A space parts Chinese from Latin letters and digits. A template cannot know which its values will be."""
    text = ""
    for words, name, _, _ in Formatter().parse(template):
        for piece in (words, values[name] if name else ""):
            text += f" {piece}" if re.match(_SCRIPTS_MEET, text[-1:] + piece[:1]) else piece
    return text


def _shown(value: object, chosen: Language) -> str:
    if isinstance(value, tuple):
        return msg(", ")._in(chosen).join(_shown(part, chosen) for part in value)
    if isinstance(value, Message):
        return value._in(chosen)
    if isinstance(value, Bilingual):
        return value.versions[chosen]
    return number(value) if isinstance(value, float) else str(value)


@cache
def _catalogue(chosen: Language) -> dict[str, str]:
    entries: dict[str, str] = json.loads(resource("locale", f"{chosen}.json").read_text(encoding="utf-8"))
    return entries
