"""Times the export of the six required joints from a cold start: the example's, or those of the project given.

It compares the DXF with what ezdxf alone needs to make and save the same entities. That time leaves out starting
Python and importing ezdxf, which the export's includes.
"""

import gc
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf.layouts import BaseLayout

from rebar_studio import api

RUNS = 3
Record = tuple[str, dict[str, Any], Any]  # an entity's kind, its attributes, and its points or attributes


def exported(project: Path, file: Path) -> tuple[float, float]:
    """Seconds by the clock, and of the processor. Windows does not give the second."""
    before, start = os.times(), time.perf_counter()
    command = [sys.executable, "-m", "rebar_studio", "export", str(project), "--required", "-o", str(file)]
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    result = subprocess.run(command, capture_output=True, env=environment)  # installed, it has its bytecode
    seconds, after = time.perf_counter() - start, os.times()
    if result.returncode:
        sys.exit(result.stderr.decode(errors="replace"))
    return seconds, sum(after[2:4]) - sum(before[2:4]) or seconds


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


def bare(blocks: dict[str, list[Record]], file: Path) -> float:
    gc.collect()
    gc.freeze()  # so that it does not pay for looking through the records
    start, doc = time.process_time(), ezdxf.new("R2013")
    for name, records in blocks.items():
        add(doc.modelspace() if name == "*Model_Space" else doc.blocks.new(name), records)
    doc.saveas(file)
    return time.process_time() - start


def report(project: Path, file: Path) -> float:
    clock, processor = map(statistics.median, zip(*(exported(project, file) for _ in range(RUNS)), strict=True))
    print(f"{file.suffix}: {clock:.1f} s, {processor:.1f} s of the processor, {file.stat().st_size / 1e6:.1f} MB")
    return float(processor)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        project, dxf = Path(folder, "project.rebar"), Path(folder, "sheets.dxf")
        api.save(api.load(sys.argv[1]) if sys.argv[1:] else api.example(), project)
        ours = report(project, dxf)
        blocks = {it.name: list(map(record, it)) for it in ezdxf.readfile(dxf).blocks if not it.is_any_paperspace}
        alone = statistics.median(bare(blocks, Path(folder, "bare.dxf")) for _ in range(RUNS))
        print(f"ezdxf alone: {alone:.1f} s for {sum(map(len, blocks.values()))} entities. Ratio: {ours / alone:.1f}")
        report(project, dxf.with_suffix(".pdf"))


if __name__ == "__main__":
    main()
