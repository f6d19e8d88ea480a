"""What all the views of one joint share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from rebar_studio.checks.joints import CheckedCage
from rebar_studio.drawing.annotating.labels import Labels
from rebar_studio.drawing.annotating.sketch import Dragged, Sketch
from rebar_studio.drawing.annotating.symbols import broken_outline
from rebar_studio.drawing.box import Box
from rebar_studio.drawing.joint.scene import Scene
from rebar_studio.drawing.primitives import box_of
from rebar_studio.drawing.scale import Scale
from rebar_studio.joints.beams import PlacedBeam
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import STUB


@dataclass(frozen=True, eq=False)
class Drafting:
    checked: CheckedCage
    scale: Scale
    marks: Mapping[str, str] = field(default_factory=dict)  # by bar; none where there is no bar list
    dragged: Dragged = field(default_factory=dict)

    @property
    def cage(self) -> Cage:
        return self.checked.cage

    @property
    def labels(self) -> Labels:
        return Labels(self.scale, self.marks)

    def sketch(self, scene: Scene) -> Sketch:
        sketch = Sketch(self.scale, scene.camera, scene.picture, scene.body)
        outline = list(broken_outline(scene.concrete, scene.window, self.scale.mm))
        sketch.add(*outline)
        sketch.keep_clear_of(box_of(outline))
        return sketch

    def on_stub(self, sketch: Sketch, placed: PlacedBeam, names: Iterable[str], depth: float = 1.0) -> list[complex]:
        """Targets on these bars of a beam, outside the column, and in this share of its depth about the middle."""
        beam, (left, bottom, right, top) = placed.beam, placed.layout.shape.polygon.bounds
        near, inset = self.cage.members.face(beam.axis, beam.sign), (1 - depth) * (top - bottom) / 2
        ends = ((complex(left, bottom + inset), near + 2), (complex(right, top - inset), near + STUB - 3))
        return sketch.targets(names, Box.around(sketch.camera.point(placed.in_space(*end)) for end in ends))
