from itertools import combinations

import pytest
import shapely
from ezdxf.colors import aci2rgb
from hypothesis import given, settings
from hypothesis import strategies as st

from rebar_studio.drawing import layers
from rebar_studio.drawing.frame.border import frame_of, title_block
from rebar_studio.drawing.inks import ink_of
from rebar_studio.drawing.primitives import Polyline, Text
from rebar_studio.model.sheets import TITLE_ENTRIES, SheetSettings, TitleBlock
from rebar_studio.text import Bilingual, using_language


def framed(letters, language):
    def filled(length):
        return (letters * length)[:length]

    title = TitleBlock(**{name: filled(longest) for name, (_, longest) in TITLE_ENTRIES.items()})
    values = {
        "PROJECT": filled(80),
        "TITLE": Bilingual(f"接頭 {filled(60)} 屋頂層角柱", f"Joint {filled(60)} Roof, corner column"),
        "NUMBER": f"{title.prefix}12-1 / 120",
        "DATE": title.date,
        "SCALE": "1:20 (A1)",
        "UNITS": "cm",
        "CODE": "401-112",
    }
    with using_language(language):
        return frame_of(own := SheetSettings(title=title), values), title_block(own)


@settings(max_examples=30, deadline=None, derandomize=True)
@given(st.text("W結i @,", min_size=1, max_size=14), st.sampled_from(["en", "zh_TW", "both"]))
def test_the_longest_entries_are_whole_legible_and_clear_of_each_other_and_of_the_rules(letters, language):
    frame, block = framed(letters, language)
    texts = [it for it in (*frame.fixed, *frame.fields.values()) if isinstance(it, Text) and it.text]
    rules = [[(at.real, at.imag) for at in it.traced] for it in frame.fixed if isinstance(it, Polyline)]
    free = shapely.box(*block.bounds) - shapely.MultiLineString(rules).buffer(0.1)
    assert all(free.contains(shapely.box(*it.box.bounds)) for it in texts)
    assert not any(a.box.overlaps(b.box) for a, b in combinations(texts, 2))
    assert min(it.height for it in texts) >= 2.5
    for tag, length in (("OFFICE", 80), ("PROJECT", 80), ("CHECKED", 20), ("REVISION", 20)):
        shown = "".join(it.text for key, it in frame.fields.items() if key.startswith(tag))
        assert shown.replace(" ", "") == (letters * length)[:length].replace(" ", "")


def test_each_language_of_a_title_has_its_own_line():
    fields = frame_of(SheetSettings(), {"TITLE": Bilingual("一般說明", "General notes")}).fields
    assert [fields[tag].text for tag in ("TITLE", "TITLE2")] == ["一般說明", "General notes"]


def test_weights_fall_from_concrete_through_steel_to_annotation():
    order = (layers.CONCRETE, layers.STEEL["column"], layers.STEEL["hoop"], layers.DIMENSION)
    assert all(heavier.weight >= 1.35 * lighter.weight for heavier, lighter in combinations(order, 2))


@pytest.mark.parametrize("index", [5, 6, 10, 14, 170, 210, 240])
def test_a_colour_that_shows_on_white_is_autocads_own(index):
    assert tuple(bytes.fromhex(ink_of(index)[1:])) == pytest.approx(tuple(aci2rgb(index)), abs=26)


def test_no_colour_is_lost_against_its_ground():
    for index in range(1, 256):
        assert min(bytes.fromhex(ink_of(index)[1:])) < 150 < 50 + max(bytes.fromhex(ink_of(index, dark=True)[1:]))
