import pytest

from rebar_studio.drawing import layers
from rebar_studio.errors import InputError
from rebar_studio.model.layer_styles import LAYER_TITLES, LayerStyle
from rebar_studio.model.sheets import SheetSettings, TitleBlock


def named(concrete, text="S-ANNO-TEXT"):
    styles = (LayerStyle(layer="S-CONC", name=concrete, colour=3), LayerStyle(layer="S-ANNO-TEXT", name=text, colour=2))
    return SheetSettings(layers=styles)


def test_every_layer_can_be_styled_and_keeps_its_weight():
    assert sorted(LAYER_TITLES) == sorted(layer.name for layer in layers.LAYERS)
    settings = named("S-ANNO-TEXT", "文字 1")
    assert layers.styled(layers.CONCRETE, settings) == layers.Layer("S-ANNO-TEXT", 3, 0.5)
    assert layers.styled(layers.HEAD, settings) == layers.HEAD


@pytest.mark.parametrize(
    "name", ["", " A", "a/b", "a:b", "a,b", "a\nb", "x" * 81, "0", "Defpoints", "s-anno-text", "s-rbar-hoop"]
)
def test_a_layer_name_that_autocad_would_refuse_or_confuse(name):
    with pytest.raises(InputError):
        named(name)


@pytest.mark.parametrize(
    "settings",
    [
        {"text_height": 2.4},
        {"scale": 12},
        {"parts": ()},
        {"parts": ("notes", "notes")},
        {"font_file": "../kaiu.ttf"},
        {"font_file": "kaiu"},
        {"font_file": "romans.shx", "font_has_chinese": True},
        {"font": "a\nb"},
    ],
)
def test_settings_beyond_their_limits(settings):
    with pytest.raises(InputError):
        SheetSettings(**settings)


def test_a_title_entry_at_its_limit_and_over_it():
    assert TitleBlock(drawn="林" * 20).drawn == "林" * 20
    with pytest.raises(InputError, match="Drawn must be one line of at most 20 characters"):
        TitleBlock(drawn="林" * 21)
