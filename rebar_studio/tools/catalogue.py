"""Every tool, with the names that start it. Where AutoCAD has the same command, it has the same alias."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from rebar_studio.text import Message, msg
from rebar_studio.tools import (
    bar_tools,
    common,
    joint_tools,
    modify_tools,
    note_tools,
    outline_tools,
    tie_tools,
    underlay_tools,
)
from rebar_studio.tools.ask import Steps
from rebar_studio.tools.bench import Bench
from rebar_studio.tools.joint_bench import JointBench
from rebar_studio.tools.section_bench import SectionBench


@dataclass(frozen=True)
class Tool:
    names: str  # parted by spaces. The first, in lower case, is its key and the name of its icon.
    title: Message
    in_section: Callable[[SectionBench], Steps] | None
    in_joint: Callable[[JointBench], Steps] | None = None

    @property
    def key(self) -> str:
        return self.names.split()[0].lower()

    def on(self, bench: Bench | None) -> Callable[[], Steps] | None:
        if isinstance(bench, SectionBench) and self.in_section:
            return partial(self.in_section, bench)
        return partial(self.in_joint, bench) if isinstance(bench, JointBench) and self.in_joint else None


OUTLINES = (
    Tool("RECTANG REC", msg("Rectangle"), outline_tools.rectangle),
    Tool("CIRCLE C", msg("Circle"), outline_tools.circle),
    Tool("TEE", msg("T shape"), outline_tools.tee),
    Tool("ELL", msg("L shape"), outline_tools.ell),
    Tool("BOX", msg("Hollow box"), outline_tools.box),
    Tool("PLINE PL L", msg("Polygon"), outline_tools.polygon),
    Tool("HOLE", msg("Hole"), outline_tools.hole),
    Tool("COVER CV", msg("Cover"), outline_tools.cover),
)
BARS = (
    Tool("BAR B", msg("One bar"), bar_tools.bar, joint_tools.bar),
    Tool("ROW R", msg("Row or layer along a face"), bar_tools.row),
    Tool("PERIMETER PE RING", msg("Bars round the perimeter"), bar_tools.perimeter),
    Tool("SIDE SB", msg("Side bars"), bar_tools.side_bars),
    Tool("AUTOLAYOUT AL", msg("Auto layout"), bar_tools.layout),
    Tool("SIZE SZ", msg("Change bar size"), bar_tools.resize),
    Tool("BUNDLE BU", msg("Bundle"), bar_tools.bundle),
    Tool("LAP", msg("Lap partner"), bar_tools.lap),
)
TIES = (
    Tool("HOOP H", msg("Hoop"), tie_tools.hoop, joint_tools.hoop),
    Tool("CROSSTIE CT", msg("Crosstie"), tie_tools.crosstie, joint_tools.crosstie),
    Tool("STIRRUP US", msg("U stirrup and cap tie"), tie_tools.stirrup),
    Tool("AUTOTIES AT", msg("Auto ties"), tie_tools.automatic),
    Tool("ROUNDHOOP RH", msg("Circular hoop"), tie_tools.circular_hoop),
    Tool("SPIRAL SP", msg("Spiral"), tie_tools.spiral),
    Tool("HOOPSET HS", msg("Further set of hoops"), None, joint_tools.hoop_set),
    Tool("FLIP F", msg("Flip a crosstie's hooks"), tie_tools.flip, joint_tools.flip),
    Tool(
        "OTHERSIDE OS",
        msg("Crosstie to the other side"),
        partial(tie_tools.flip, side=True),
        partial(joint_tools.flip, side=True),
    ),
    Tool("CLOSING CL", msg("Move the closing corner"), tie_tools.closing),
)
ERASE = Tool("ERASE E", msg("Erase"), modify_tools.erase, joint_tools.erase)
MODIFY = (
    Tool("MOVE M", msg("Move"), modify_tools.move, joint_tools.move),
    Tool("COPY CO CP", msg("Copy"), modify_tools.copy),
    Tool("MIRROR MI", msg("Mirror"), modify_tools.mirror),
    Tool("ROTATE RO", msg("Rotate"), modify_tools.rotate),
    Tool("TURN RO", msg("Turn a hook"), None, joint_tools.turn),
    Tool("HEAD HD", msg("Switch hook and head"), None, joint_tools.switch_end),
    Tool("UNPIN UP", msg("Release pinned steel"), None, joint_tools.release),
    Tool("ARRAY AR", msg("Array"), modify_tools.array),
    ERASE,
    Tool("EXPLODE X", msg("Explode"), modify_tools.explode),
)
NOTES = (
    Tool("DIST DI", msg("Measure"), common.measure, common.measure),
    Tool("DIMENSION DIM DLI", msg("Dimension"), note_tools.dimension),
    Tool("NOTE T LE", msg("Note"), note_tools.note),
)
CLIPBOARD = (
    Tool("CUTCLIP", msg("Cut"), modify_tools.cut_clip),
    Tool("COPYCLIP", msg("Copy to the clipboard"), modify_tools.copy_clip),
    Tool("PASTECLIP", msg("Paste"), modify_tools.paste),
)
ZOOM = Tool("ZOOM Z", msg("Zoom to a window"), common.zoom, common.zoom)
MOVE_UNDERLAY = Tool("UNDERLAYMOVE UM", msg("Move the underlay"), underlay_tools.move)
PALETTE = (OUTLINES, BARS, TIES, MODIFY, NOTES)
