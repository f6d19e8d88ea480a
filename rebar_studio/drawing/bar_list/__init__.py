"""The bar list of a joint, its marks, and the ties of a section drawn apart."""

from rebar_studio.drawing.bar_list.apart import ties_apart
from rebar_studio.drawing.bar_list.blocks import bar_list_blocks
from rebar_studio.drawing.bar_list.entries import BarList, bar_list
from rebar_studio.drawing.bar_list.marks import MARK_RADIUS, mark_items

__all__ = ["MARK_RADIUS", "BarList", "bar_list", "bar_list_blocks", "mark_items", "ties_apart"]
