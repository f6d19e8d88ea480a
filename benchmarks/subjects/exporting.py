"""`export` of the six required joints from a cold start, beside what ezdxf alone needs for the same entities."""

import gc
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf.layouts import BaseLayout

from benchmarks.building import Building
from benchmarks.table import Row, quantity
from benchmarks.timing import command, seconds, typical
from rebar_studio import api

Record = tuple[str, dict[str, Any], Any]  # an entity's kind, its attributes, and its points or attributes


def record(entity: Any) -> Record:
    kind, more = entity.dxftype(), None
    if kind == "LWPOLYLINE":
        more = entity.get_points("xyb")
    elif kind == "HATCH":
        more = entity.paths[0].vertices
    elif kind == "INSERT":
        more = [(it.dxf.tag, it.dxf.text, it.dxf.insert) for it in entity.attribs]
    return kind, entity.dxfattribs(drop={"handle", "owner", "count"}), more


def add(layout: BaseLayout, records: list[Record]) -> None:
    for kind, attributes, more in records:
        entity: Any = layout.new_entity(kind, attributes)
        if kind == "LWPOLYLINE":
            entity.set_points(more, "xyb")
        elif kind == "HATCH":
            entity.paths.add_polyline_path(more)
        elif kind == "INSERT":
            for attribute in more:
                entity.add_attrib(*attribute)


def bare(blocks: dict[str, list[Record]], file: Path) -> None:
    doc = ezdxf.new("R2013")
    for name, records in blocks.items():
        add(doc.modelspace() if name == "*Model_Space" else doc.blocks.new(name), records)
    doc.saveas(file)


def _ezdxf_alone(dxf: Path) -> float:
    blocks = {it.name: list(map(record, it)) for it in ezdxf.readfile(dxf).blocks if not it.is_any_paperspace}
    gc.collect()
    gc.freeze()  # so that it does not pay for looking through the records
    return seconds(partial(bare, blocks, dxf.with_stem("bare")))


def measure(building: Building) -> Iterator[Row]:
    example, dxf, pdf = (building.folder / name for name in ("example.rebar", "sheets.dxf", "sheets.pdf"))
    api.save(api.example(), example)
    for title, project in (("Example", example), ("Building", building.arranged_six())):
        run = typical(partial(command, "export", project, "--required", "-o", dxf))
        yield Row(f"{title}: six sheets as DXF", run.seconds, "s", 5)
        yield Row("The same: size", dxf.stat().st_size / 1e6, "MB", 10)
        alone = _ezdxf_alone(dxf)
        yield Row("The same: against ezdxf alone", run.seconds / alone, "×", 3, note=f"it takes {quantity(alone, 's')}")
    run = command("export", example, "--required", "-o", pdf)
    yield Row("Example: six sheets as PDF", run.seconds, "s", note=quantity(pdf.stat().st_size / 1e6, "MB"))
