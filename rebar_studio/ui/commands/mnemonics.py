"""Gives each entry of a menu a letter of its own, by which the keyboard chooses it."""

import re
import string
from collections.abc import Sequence

_CUSTOMARY = {"quit": "X", "cutclip": "T", "save-as": "A", "all": "A", "import": "I", "language": "L"}


def with_mnemonics(entries: Sequence[tuple[str, str]]) -> list[str]:
    """Of each command's key and text. Where the text lacks a free letter, as Chinese does, one follows in brackets."""
    wishes = [_wishes(key, text) for key, text in entries]
    owners: dict[str, int] = {}

    def claim(entry: int, tried: set[str]) -> bool:
        """A free letter, or else one whose owner can make do with another."""
        for letter in sorted(wishes[entry], key=owners.__contains__):
            if letter not in tried:
                tried.add(letter)
                if letter not in owners or claim(owners[letter], tried):
                    owners[letter] = entry
                    return True
        return False

    for entry in sorted(range(len(entries)), key=lambda n: entries[n][0] not in _CUSTOMARY):
        claim(entry, set())
    letters = {entry: letter for letter, entry in owners.items()}
    return [_marked(text, letters.get(n, "")) for n, (_, text) in enumerate(entries)]


def _wishes(key: str, text: str) -> list[str]:
    latin = text.rstrip("…").isascii()
    source = (text if latin else f"{key} {string.ascii_uppercase}").upper()
    if key in _CUSTOMARY and _CUSTOMARY[key] in source:
        return [_CUSTOMARY[key]]
    liked = [*re.findall(r"\b[A-Z]", source if latin else key.upper()), *source]
    return [letter for letter in dict.fromkeys(liked) if letter.isalpha() and letter in source]


def _marked(text: str, letter: str) -> str:
    text = text.replace("&", "&&")
    if not letter:
        return text
    if found := re.search(rf"\b{letter}", text, re.IGNORECASE) or re.search(letter, text, re.IGNORECASE):
        return f"{text[: found.start()]}&{text[found.start() :]}"
    return f"{text.rstrip('…')}(&{letter})" + "…" * text.endswith("…")
