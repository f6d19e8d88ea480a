"""How the confinement classes of bars and of joints are labelled."""

import re

from rebar_studio.checks.finding import Finding, Status
from rebar_studio.text import msg

Labels = dict[str, tuple[Status, str]]
LETTERS = {"pass": msg("C"), "warning": msg("U")}


def short_steps(finding: Finding) -> list[str]:
    """Its measurements, with each `symbols = numbers = value` cut to `symbols = value`."""
    return [re.sub(r" = [^<>≤≥]* = ", " = ", step) for step in finding.measure.split("; ") if step]
