"""What all the views of one joint share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import shapely

from rebar_studio.checks.joints import CheckedCage
from rebar_studio.drawing.joint_scene import Scene
from rebar_studio.drawing.primitives import Box, Scale
from rebar_studio.drawing.sketch import Dragged, Sketch
from rebar_studio.drawing.symbols import broken_outline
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

    def sketch(self, scene: Scene) -> Sketch:
        sketch = Sketch(self.scale, scene.camera, scene.picture, shapely.intersection(scene.concrete, scene.window))
        sketch.add(*broken_outline(scene.concrete, scene.window, self.scale.mm))
        return sketch

    def on_stub(self, sketch: Sketch, placed: PlacedBeam, names: Iterable[str]) -> list[complex]:
        """Targets on these bars of a beam, outside the column."""
        beam, (left, bottom, right, top) = placed.beam, placed.layout.shape.polygon.bounds
        near = self.cage.members.face(beam.axis, beam.sign)
        ends = ((complex(left, bottom), near + 2), (complex(right, top), near + STUB - 3))
        return sketch.targets(names, Box.around(sketch.camera.point(placed.in_space(*end)) for end in ends))
