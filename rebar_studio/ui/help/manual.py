"""The manual's pages in reading order, their headings, and the search through them.

A page's address is its path from the folder of the READMEs, and `#anchor` may follow it.
"""

import posixpath
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from rebar_studio.assets import manual_folder
from rebar_studio.text import language
from rebar_studio.ui.help.topics import CONTENTS, KEYS, READMES

_LINK = re.compile(r"!?\[([^\]]*)\]\(([^)\s]+)\)")
_BEFORE, _AFTER = 20, 45  # characters of an excerpt, round the word


@dataclass(frozen=True)
class Passage:
    """A heading, and the plain text down to the next one."""

    address: str
    level: int
    heading: str
    text: str


@dataclass(frozen=True)
class Page:
    address: str
    markdown: str

    @property
    def title(self) -> str:
        return self.passages[0].heading if self.passages else self.address

    @cached_property
    def passages(self) -> list[Passage]:
        parts = _split(self.markdown)
        names = anchors(heading for _, heading, _ in parts)
        return [
            Passage(f"{self.address}#{name}", level, heading, _plain(" ".join(lines)))
            for name, (level, heading, lines) in zip(names, parts, strict=True)
        ]


@dataclass(frozen=True)
class Hit:
    page: Page
    passage: Passage
    excerpt: str


class Manual:
    def __init__(self, keys: str, folder: Path | None = None) -> None:
        folder = folder or manual_folder()
        paths = sorted((*folder.glob("README*.md"), *folder.glob("docs/**/*.md")))
        texts = {path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8") for path in paths} | {KEYS: keys}
        rows = (line for line in texts.get(CONTENTS, "").splitlines() if line.startswith("|"))
        listed = [resolved(CONTENTS, target).partition("#")[0] for row in rows for _, target in _LINK.findall(row)]
        order = [READMES[language()], KEYS, CONTENTS, *listed, *texts]
        self.pages = {address: Page(address, texts[address]) for address in order if address in texts}
        self.pictures = {path.relative_to(folder).as_posix(): path for path in folder.glob("docs/pictures/*")}

    def holds(self, address: str) -> bool:
        return address.partition("#")[0] in self.pages or address in self.pictures

    def search(self, words: Sequence[str]) -> list[Hit]:
        """The passages that hold every word, in lower case. Those that have them in their heading come first."""
        found = [
            (page, passage)
            for page in self.pages.values()
            for passage in page.passages
            if words and all(word in f"{passage.heading} {passage.text}".lower() for word in words)
        ]
        found.sort(key=lambda pair: _relevance(pair[1], words), reverse=True)
        return [Hit(page, passage, _excerpt(passage.text, words)) for page, passage in found]


def resolved(page: str, target: str) -> str:
    """The address to which a link on that page leads."""
    path, mark, anchor = unquote(target).partition("#")
    return (posixpath.normpath(posixpath.join(posixpath.dirname(page), path)) if path else page) + mark + anchor


def anchors(headings: Iterable[str]) -> Iterator[str]:
    """As GitHub names them, so that the same links work there."""
    seen: Counter[str] = Counter()
    for heading in headings:
        name = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
        yield f"{name}-{seen[name]}" if seen[name] else name
        seen[name] += 1


def _split(markdown: str) -> list[tuple[int, str, list[str]]]:
    parts: list[tuple[int, str, list[str]]] = []
    in_code = False
    for line in markdown.splitlines():
        if line.lstrip().startswith("```"):
            in_code = not in_code
        elif not in_code and (heading := re.match(r"(#+) (.*)", line)):
            parts.append((len(heading[1]), _plain(heading[2]), []))
        elif parts:
            parts[-1][2].append(line)
    return parts


def _plain(markdown: str) -> str:
    text = _LINK.sub(lambda link: "" if link[0].startswith("!") else link[1], markdown)
    text = re.sub(r"(?<!\\)\|[-:| ]*|<br>", " ", re.sub(r"`|\*\*", "", text))
    return " ".join(re.sub(r"\\([*_\[\]<>|])", r"\1", text).split())


def _relevance(passage: Passage, words: Sequence[str]) -> tuple[int, bool, int]:
    heading, text = passage.heading.lower(), passage.text.lower()
    return sum(word in heading for word in words), " ".join(words) in text, min(map(text.count, words))


def _excerpt(text: str, words: Sequence[str]) -> str:
    place = next((at for it in (" ".join(words), *words) if (at := text.lower().find(it)) >= 0), 0)
    start, end = max(0, place - _BEFORE), place + _AFTER
    return "…" * (start > 0) + text[start:end] + "…" * (end < len(text))
