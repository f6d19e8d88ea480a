"""A reviewer's answer to a finding."""

import math
from typing import Literal

from rebar_studio.errors import require, require_range
from rebar_studio.model import limits
from rebar_studio.records import frozen_keywords
from rebar_studio.text import msg


@frozen_keywords
class Acceptance:
    """A finding that someone has answered for. It holds while that is no worse, and spreads to no other steel."""

    item: str  # the id of its section or joint
    key: str  # tells it from the item's other findings, in any language
    status: Literal["fail", "warning", "not checked"]
    margin: float = 0.0
    bars: tuple[str, ...] = ()  # the steel that it concerned
    reason: str

    def __post_init__(self) -> None:
        require(self.reason.strip(), msg("A reason is needed"))
        require_range(msg("The length of a reason"), len(self.reason), 1, limits.REASON)
        require(math.isfinite(self.margin), msg("A finding without a finite value cannot be accepted"))
        limits.require_keys(self.item, self.key, *self.bars)
