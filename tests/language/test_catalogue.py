import ast
import json
import re
from string import Formatter

import pytest

from rebar_studio.assets import resource
from rebar_studio.text import folded, msg, number, paragraph, set_language, tr, using_language
from tests.catalogue import calls, templates
from tests.language.english import untranslated

CHINESE = json.loads(resource("locale", "zh_TW.json").read_text(encoding="utf-8"))
TERMS = """
軟件>軟體 默認>預設 文件夾>資料夾 設置>設定 信息>訊息 數據>資料 打印>列印 導入>匯入 導出>匯出 保存>儲存
屏幕>螢幕 鼠標>滑鼠 光標>游標 菜單>功能表 窗口>視窗 快捷鍵>快速鍵 命令>指令 用戶>使用者 粘貼>貼上 撤銷>復原
捕捉>鎖點 鏡像>鏡射 質量>品質 截面>斷面 節點>接頭 錨固>錨定 荷載>載重 骨料>粒料 拉筋>繫筋 縱筋>主筋
抗震>耐震 焊>銲 構件>構材 樓板>樓版 裂紋>裂縫 根數>支數 表頭>標題 中央區>非圍束區 輪廓>外形 範本>樣板 指令列>指令行
"""  # what not to write > what to


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_text_is_translated_and_no_translation_is_left_over():
    assert set(templates()) == set(CHINESE)


def test_translations_keep_their_placeholders():
    assert [text for text, chinese in CHINESE.items() if fields(text) != fields(chinese)] == []
    assert [text for text, chinese in CHINESE.items() if ("<>" in text) != ("<>" in chinese)] == []


def test_no_english_is_left_in_a_translation():
    typed = ("all", "column", "below")  # the value of --sheets, and a heading of the joint list
    assert untranslated((re.sub(r"\{\w+\}|%\(\w+\)\w", "", text) for text in CHINESE.values()), typed) == {}


def test_translations_keep_their_figures():
    """The Chinese may add some, since it writes `3` for three."""
    figures = re.compile(r"\d+(?:\.\d+)?").findall
    assert [text for text, chinese in CHINESE.items() if set(figures(text)) - set(figures(chinese))] == []


def test_a_mnemonic_keeps_its_letter_in_brackets():
    marked = {text: found[1].upper() for text in CHINESE if (found := re.search(r"(?<!&)&(\w)", text))}
    assert marked and [text for text, letter in marked.items() if f"(&{letter})" not in CHINESE[text]] == []


def test_punctuation_beside_chinese_is_full_width():
    narrow = re.compile(r"[\u4e00-\u9fff](?:[,;:?!]|\.(?!\w)|\((?!&))|\.\.\.")
    assert [chinese for chinese in CHINESE.values() if narrow.search(chinese)] == []


def test_it_is_all_in_traditional_characters():
    characters = set(re.findall("[\u4e00-\u9fff]", "".join(CHINESE.values())))
    assert [it for it in characters if not it.encode("big5", "ignore")] == []


def test_one_thing_has_one_term_and_that_is_taiwans():
    everything = " ".join(CHINESE.values())
    assert [pair for pair in TERMS.split() if pair.partition(">")[0] in everything] == []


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


def test_a_space_parts_a_latin_value_from_chinese_and_the_value_stays_as_typed():
    set_language("zh_TW")
    assert tr("{first} and {second}", first="梁B1", second="柱") == "梁B1 及柱"
    assert tr("{first} and {second}", first="梁", second="#8") == "梁及 #8"


def test_sentences_join_as_each_language_joins_them():
    assert paragraph(["One.", "", "Two."]) == "One. Two."
    assert paragraph(["一。", None, "二。"]) == "一。二。"


def test_a_search_ignores_case_and_width():
    assert folded("２Ｆ／Ｃ１ 柱") == "2f/c1 柱"
