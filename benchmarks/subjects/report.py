"""`check --report` as PDF, from a cold start."""

from collections.abc import Iterator

from pypdf import PdfReader

from benchmarks.building import Building
from benchmarks.table import Row, quantity
from benchmarks.timing import command


def measure(building: Building) -> Iterator[Row]:
    example, whole, file = (building.folder / name for name in ("reported.rebar", "whole.rebar", "report.pdf"))
    command("example", "-o", example)
    command("import", *building.tables, "-o", whole)
    for title, project in (("Example", example), ("Building", whole)):
        run = command("check", project, "--report", file)
        pages, size, peak = len(PdfReader(file).pages), file.stat().st_size / 1e6, quantity(run.megabytes, "MB")
        note = f"{pages:,} pages, {quantity(size, 'MB')}; peak memory {peak}"
        yield Row(f"{title}: `check` with its PDF report", run.seconds, "s", note=note)
        file.unlink()
