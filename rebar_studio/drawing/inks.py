"""AutoCAD's colour index, as it reads best on paper white and on a dark screen."""

import colorsys

INKS = {
    1: ("#e00000", "#ff5c5c"),
    7: ("#1c2127", "#dfe3e8"),
    8: ("#7d8590", "#8b949e"),
    22: ("#b8420f", "#ff9662"),
    44: ("#8a6a00", "#d9b84a"),
    64: ("#5f7f00", "#a9c94c"),
    94: ("#12803a", "#56cf7f"),
    134: ("#0b7f86", "#4fd0d8"),
    150: ("#1769d6", "#6cb0ff"),
    202: ("#7d25b5", "#cf9bff"),
    232: ("#b0125a", "#ff86b8"),
}
_SAME_AS = {2: 50, 3: 90, 4: 130, 5: 170, 6: 210, 9: 253}
_SHADES = (1.0, 0.65, 0.5, 0.3, 0.15)
_LIGHTEST_ON_WHITE, _DARKEST_ON_DARK = 0.55, 0.45


def ink_of(index: int, dark: bool = False) -> str:
    """A colour that would be lost against its ground, as yellow is on paper, is shaded until it shows."""
    if index in INKS:
        return INKS[index][dark]
    colour = _colour(_SAME_AS.get(index, index))
    light = colorsys.rgb_to_yiq(*colour)[0]
    if dark:
        shaded = [1 - (1 - part) * min(1, (1 - _DARKEST_ON_DARK) / max(1 - light, 1e-9)) for part in colour]
    else:
        shaded = [part * min(1, _LIGHTEST_ON_WHITE / light) for part in colour]
    return "#" + "".join(f"{round(255 * part):02x}" for part in shaded)


def _colour(index: int) -> tuple[float, float, float]:
    """From 10 to 249 there are 24 hues, each in five shades, full and pale. Six greys follow."""
    if index >= 250:
        return colorsys.hsv_to_rgb(0, 0, 0.2 + 0.16 * (index - 250))
    return colorsys.hsv_to_rgb((index // 10 - 1) / 24, 0.5 if index % 2 else 1, _SHADES[index % 10 // 2])
