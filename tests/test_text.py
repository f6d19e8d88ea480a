import ast
import json
import re
from string import Formatter

import pytest

from rebar_studio.assets import resource
from rebar_studio.text import language_of, msg, number, set_language, tr, using_language
from tests.catalogue import calls, templates

CHINESE = json.loads(resource("locale", "zh_TW.json").read_text(encoding="utf-8"))


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_text_is_translated_and_no_translation_is_left_over():
    assert set(templates()) == set(CHINESE)


def test_translations_keep_their_placeholders():
    assert [text for text, chinese in CHINESE.items() if fields(text) != fields(chinese)] == []
    assert [text for text, chinese in CHINESE.items() if ("<>" in text) != ("<>" in chinese)] == []


def test_sentences_are_really_in_chinese():
    sentences = [text for text in CHINESE if len(re.findall("[a-z]{4,}", re.sub(r"\{\w+\}", "", text))) >= 2]
    assert [text for text in sentences if not re.search("[\u4e00-\u9fff]", CHINESE[text])] == []


def test_every_call_gives_the_values_that_its_text_names():
    wrong = [
        f"{path.name}:{call.lineno}"
        for path, call in calls()
        if not isinstance(call.args[0], ast.Constant) or fields(call.args[0].value) != {k.arg for k in call.keywords}
    ]
    assert wrong == []


def test_a_message_is_translated_when_shown():
    message = msg("Roof")
    with using_language("zh_TW"):
        assert str(message) == CHINESE["Roof"]
    assert str(message) == "Roof"


def test_braces_in_a_value_stay_text():
    set_language("zh_TW")
    assert "{name}" in tr("{name} is used twice", name="{name}")


@pytest.mark.parametrize(
    ("value", "text"), [(10.0, "10"), (2.504, "2.5"), (-0.001, "0"), (100, "100"), (-1.25, "-1.25")]
)
def test_numbers_have_no_trailing_zeros(value, text):
    assert number(value) == text


@pytest.mark.parametrize(
    ("locale", "language"), [("zh_TW.UTF-8", "zh_TW"), ("Chinese (Traditional)_Taiwan", "zh_TW"), ("de_DE", "en")]
)
def test_language_follows_the_locale(locale, language):
    assert language_of(locale) == language
