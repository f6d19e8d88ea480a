"""The report as one HTML file, which needs no script, no other file and no network."""

from base64 import b64encode
from collections.abc import Iterator
from html import escape

from rebar_studio.progress import unheard
from rebar_studio.report.building import Done, stepping
from rebar_studio.report.content import (
    BOLD,
    COLOURS,
    HEAD_COLOUR,
    RULE_COLOUR,
    TINTS,
    WIDTH,
    Block,
    Heading,
    Line,
    Link,
    Picture,
    Report,
    Row,
    Table,
)
from rebar_studio.report.svg import drawing_svg, layer_styles

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_STYLE = f"""
body{{font:14px/1.4 "Microsoft JhengHei","PingFang TC","Noto Sans CJK TC","Noto Sans TC",sans-serif;
color:{COLOURS["plain"]};background:#fff;max-width:80em;margin:0 auto;padding:1em 1.5em 4em;overflow-wrap:anywhere}}
h1{{font-size:1.9em}}h2{{font-size:1.5em;border-bottom:2px solid;margin:1.6em 0 .5em}}
h3{{font-size:1.2em;margin:1.5em 0 .4em}}h4{{font-size:1em;margin:1em 0 .3em}}
h1,h2,h3,h4{{break-after:avoid}}p{{margin:0}}body>p{{margin:.3em 0}}
a{{color:inherit;text-decoration-color:#8ab0e0}}td a{{display:inline-block}}
table{{width:100%;border-collapse:collapse;table-layout:fixed}}
th,td{{text-align:left;vertical-align:top;padding:.2em .45em}}tr+tr td{{padding-top:0}}
th{{background:{HEAD_COLOUR};position:sticky;top:0}}
tbody{{border-bottom:1px solid {RULE_COLOUR}}}tbody,figure{{break-inside:avoid}}
.pictures{{display:flex;flex-wrap:wrap;gap:1em 2%;align-items:flex-end;justify-content:center;margin:1em 0}}
figure{{margin:0;text-align:center}}svg,img{{display:block;width:100%}}
nav{{position:fixed;right:1em;bottom:1em;z-index:1;background:{HEAD_COLOUR};padding:.3em .8em}}nav a{{margin:0 .3em}}
@media screen{{body>div{{content-visibility:auto;contain-intrinsic-height:auto 40em}}}}
@page{{size:A4;margin:14mm}}
@media print{{body{{font-size:7.5pt;padding:0;print-color-adjust:exact}}nav{{display:none}}th{{position:static}}
a{{text-decoration:none}}.new-page{{break-before:page}}}}
"""


def html_bytes(report: Report, done: Done = unheard) -> bytes:
    page = (
        f'<!DOCTYPE html>\n<html lang="{report.language.replace("_", "-")}"><head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{escape(report.title)}</title><style>{_STYLE}{''.join(_styles())}</style></head><body>",
        _shortcuts(report),
        *map(_block, stepping(report.blocks, done)),
        "</body></html>\n",
    )
    return "\n".join(page).encode()


def _shortcuts(report: Report) -> str:
    parts = (it for it in report.blocks if isinstance(it, Heading) and it.level == 2 and it.anchor)
    return f"<nav>{''.join(_piece(Link(it.text, it.anchor)) for it in parts)}</nav>"


def _styles() -> Iterator[str]:
    for style, colour in COLOURS.items():
        yield f"p.{_class(style)}{{color:{colour}{';font-weight:bold' * (style in BOLD)}}}"
    for status, colour in TINTS.items():
        yield f"tbody.{status}{{background:{colour}}}"
    yield from layer_styles()


def _class(style: str) -> str:
    return style.replace(" ", "-")


def _block(block: Block) -> str:
    if isinstance(block, Heading):
        marks = f' id="{block.anchor}"' * bool(block.anchor) + ' class="new-page"' * block.new_page
        return f"<h{block.level}{marks}>{escape(block.text)}</h{block.level}>"
    if isinstance(block, Line):
        return _line(block)
    if isinstance(block, Table):
        return f"<div>{_table(block)}</div>"  # a browser lays it out only when it comes into sight
    return f'<div class="pictures">{"".join(map(_figure, block.pictures))}</div>'


def _piece(piece: str | Link) -> str:
    if isinstance(piece, Link):
        return f'<a href="#{piece.target}">{escape(piece.text, quote=False)}</a>'
    return escape(piece, quote=False)


def _line(line: Line) -> str:
    opening = "<p>" if line.style == "plain" else f'<p class="{_class(line.style)}">'
    return f"{opening}{''.join(map(_piece, line.pieces))}</p>"


def _table(table: Table) -> str:
    columns = "".join(f'<col style="width:{share:g}%">' for share in table.shares)
    headings = "".join(f"<th>{escape(heading)}</th>" for heading in table.headings)
    head = f"<thead><tr>{headings}</tr></thead>" if headings else ""
    rows = "\n".join(map(_row, table.rows))
    return f"<table><colgroup>{columns}</colgroup>{head}\n{rows}</table>"


def _row(row: Row) -> str:
    """A body of its own keeps it on one page with what runs under it."""
    opening = f'<tbody class="{row.status}">' if row.status in TINTS else "<tbody>"
    first, *rest = ("".join(map(_line, cell)) for cell in row.cells)
    cells = "".join(f"<td>{it}</td>" for it in rest)
    if not row.below:
        return f"{opening}<tr><td>{first}</td>{cells}</tr></tbody>"
    below = f'<tr><td colspan="{len(rest)}">{"".join(map(_line, row.below))}</td></tr>'
    return f'{opening}<tr><td rowspan="2">{first}</td>{cells}</tr>{below}</tbody>'


def _figure(picture: Picture) -> str:
    """A chart is an image of its own, so that its ids and styles stay out of the page."""
    caption = escape(picture.caption)
    if isinstance(picture.source, str):
        image = f'<img alt="{caption}" src="data:image/svg+xml;base64,{b64encode(picture.source.encode()).decode()}">'
    else:
        image = drawing_svg(picture.source, picture.caption)
    share = 100 * picture.size.real / WIDTH
    return f'<figure style="width:{share:.1f}%">{image}<figcaption>{caption}</figcaption></figure>'
