"""The tool that moves a section's underlay."""

from rebar_studio.errors import require
from rebar_studio.text import msg
from rebar_studio.tools.ask import Ask, Steps
from rebar_studio.tools.common import given
from rebar_studio.tools.section_bench import SectionBench


def move(bench: SectionBench) -> Steps:
    underlay = bench.underlay
    require(bench.linework, msg("No underlay is shown"))
    assert underlay
    base = yield from Ask(msg("A point of the underlay"), given)
    moved = yield from Ask(msg("To where"), lambda at: underlay.moved(at - base), base=base, previews=False)
    bench.commit_underlay(moved)
