import pytest

from rebar_studio.drawing.lettering import NOTE, text_width, wrap

NOTES = [
    "【警告】有效深度：北側梁 57.95 cm，須 ≥ 61.27 cm‡（上層筋）；東西向 198.14 t·m，須 ≤ 87.53 t·m（「暫定」）",
    "[Warning] Effective depth: north beam 57.95 cm, needs ≥ 61.27 cm‡ (top bars); 198.14 t·m, needs ≤ 87.53 t·m",
]


@pytest.mark.parametrize("text", NOTES)
def test_a_line_never_parts_a_limit_from_its_sign_or_unit_nor_a_bracket_from_its_text(text):
    for width in range(36, 120):
        lines = wrap(text, NOTE, width)
        assert "".join(lines).replace(" ", "") == text.replace(" ", "")
        assert max(text_width(line, NOTE) for line in lines) <= width
        assert not any(line.endswith((*"≥≤（【「", "·")) for line in lines)
        assert not any(line.startswith((*"，；）】」·", "cm", "t·m")) for line in lines)


def test_a_word_that_fills_a_line_is_broken():
    assert wrap("ABCDEFGH", 1.0, 3.2) == ["ABC", "DEF", "GH"]
