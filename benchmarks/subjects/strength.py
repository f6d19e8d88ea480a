"""The P-M curve beside that of the `concreteproperties` package, for the same points of the same column."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
import shapely
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.geometry import Geometry

from benchmarks.building import Building
from benchmarks.table import Row, quantity
from benchmarks.timing import forget, seconds
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Rectangle
from rebar_studio.model.section import Section
from rebar_studio.model.steel import Perimeter
from rebar_studio.strength.interaction import interaction

RUNS = 5


def reference_section(layout: Layout, fc: float = 280, fy: float = 4200, beta1: float = 0.85) -> Any:
    """The same outline, bars and stress block, in kgf and cm."""
    concrete: Any = Concrete(
        name="concrete",
        density=0,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=2.04e6 / 8),
        ultimate_stress_strain_profile=profiles.RectangularStressBlock(fc, 0.85, beta1, 0.003),
        flexural_tensile_strength=0,
        colour="grey",
    )
    steel = SteelBar("steel", 0, profiles.SteelElasticPlastic(fy, 2.04e6, 1.0), "black")
    geometry: Any = Geometry(layout.shape.polygon, concrete)
    for bar in layout.bars:
        geometry = add_bar(geometry, bar.size.area, steel, bar.at.real, bar.at.imag)
    return ConcreteSection(geometry, moment_centroid=tuple(shapely.get_coordinates(layout.shape.polygon.centroid)[0]))


def measure(building: Building) -> Iterator[Row]:
    bars = (Perimeter("bar", "#10", 7, 7),)
    layout = lay_out(Section(id="C", name="C", member="column", outline=Rectangle(80, 80), bars=bars, tie_size="#4"))
    theirs = partial(reference_section(layout).moment_interaction_diagram, progress_bar=False)
    points = theirs().results[::-1]
    ours = partial(interaction, layout, Basis(), 1j, np.array([min(point.d_n, 1e9) for point in points]))
    slow, quick, curve = seconds(theirs, RUNS), seconds(ours, RUNS, forget), ours().nominal
    loads, moments = np.array([(point.n / 1e3, point.m_x / 1e5) for point in points]).T
    apart = max(abs(curve.loads - loads).max() / loads.max(), abs(curve.moments - moments).max() / moments.max())
    note = f"{quantity(1000 * quick, 'ms')} against {quantity(1000 * slow, 'ms')}"
    yield Row("P-M curve: faster than `concreteproperties`", slow / quick, "×", least=20, note=note)
    yield Row(f"The same: greatest difference at its {len(points)} points", 100 * float(apart), "%", 1)
