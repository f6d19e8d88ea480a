"""argparse in the user's language. Python ships no translation of its words, and takes every character as narrow."""

import argparse
import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rebar_studio.text import msg

_WORDS = {
    word.template: word
    for word in (
        msg("usage: "),
        msg("positional arguments"),
        msg("options"),
        msg("show this help message and exit"),
        msg("%(prog)s: error: %(message)s\n"),
        msg("argument %(argument_name)s: %(message)s"),
        msg("the following arguments are required: %s"),
        msg("unrecognized arguments: %s"),
        msg("ambiguous option: %(option)s could match %(matches)s"),
        msg("ignored explicit argument %r"),
        msg("expected one argument"),
        msg("invalid %(type)s value: %(value)r"),
        msg("invalid choice: %(value)r (choose from %(choices)s)"),
    )
}
_WIDE, _FILLER = "[\u3000-\u9fff\uff01-\uff60]", "\0"


class Parser(argparse.ArgumentParser):
    def __init__(self, **how: Any) -> None:
        super().__init__(formatter_class=_Formatter, **how)


@contextmanager
def translating() -> Iterator[None]:
    """argparse looks its words up through `_`, both while a parser is built and while it parses."""
    names = vars(argparse)
    usual, names["_"] = names["_"], lambda words: str(_WORDS.get(words, words))
    try:
        yield
    finally:
        names["_"] = usual


class _Formatter(argparse.HelpFormatter):
    """A Chinese character takes two columns, so it has a filler beside it while lines are measured."""

    def add_usage(self, usage: str | None, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, _filled(str(_WORDS["usage: "])) if prefix is None else prefix)

    def _split_lines(self, text: str, width: int) -> list[str]:
        return super()._split_lines(_filled(text), width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return super()._fill_text(_filled(text), width, indent)

    def format_help(self) -> str:
        return super().format_help().replace(_FILLER, "")


def _filled(text: str) -> str:
    return re.sub(_WIDE, lambda found: _FILLER + found[0], text)
