"""The lengths of hooks and heads, and the conditions for using them, in each edition."""

from functools import lru_cache

from rebar_studio.codes.anchors.bridge import AnchorsBridge
from rebar_studio.codes.anchors.edition import Anchor, Anchors, HeadLimits, Required, table_anchor
from rebar_studio.codes.anchors.tw401_80 import Anchors40180
from rebar_studio.codes.anchors.tw401_100 import Anchors401100
from rebar_studio.codes.anchors.tw401_112 import Anchors401112
from rebar_studio.codes.common import of_code
from rebar_studio.model.materials import Basis

__all__ = ["Anchor", "Anchors", "HeadLimits", "Required", "anchors_for", "table_anchor"]

_EDITIONS: dict[str, type[Anchors]] = {
    "401-112": Anchors401112,
    "401-100": Anchors401100,
    "401-80": Anchors40180,
    "bridge": AnchorsBridge,
}


@lru_cache(maxsize=64)
def anchors_for(basis: Basis) -> Anchors:
    return of_code(_EDITIONS, basis)(basis)
