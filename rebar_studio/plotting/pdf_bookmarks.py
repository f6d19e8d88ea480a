"""Adds a bookmark for each page to a PDF that Qt wrote, as an update at the end of the file."""

import re
from collections.abc import Sequence


def with_bookmarks(pdf: bytes, titles: Sequence[str]) -> bytes:
    """It also asks viewers to print without scaling. A file that is laid out otherwise is left as it is."""
    trailer = re.search(rb"trailer\s*<<(.*)>>\s*startxref\s*(\d+)\s*%%EOF\s*$", pdf[-2000:], re.DOTALL)
    catalogue = re.search(rb"\n(\d+) 0 obj\s*<<\s*(/Type /Catalog.*?)>>\s*endobj", pdf, re.DOTALL)
    kids = re.search(rb"/Type /Pages\s*/Kids\s*\[(.*?)\]", pdf, re.DOTALL)
    size = trailer and re.search(rb"/Size (\d+)", trailer[1])
    if not (trailer and catalogue and kids and size):
        return pdf
    root, pages = int(size[1]), re.findall(rb"\d+ 0 R", kids[1])
    last = root + len(pages)
    opening = b"/Outlines %d 0 R /ViewerPreferences << /PrintScaling /None >>" % root
    objects = {
        int(catalogue[1]): catalogue[2] + opening + b" /PageMode /UseOutlines" * (len(pages) > 1),
        root: b"/Type /Outlines /First %d 0 R /Last %d 0 R /Count %d" % (root + 1, last, len(pages)),
    }
    for number, (page, title) in enumerate(zip(pages, titles, strict=True), root + 1):
        before, after = b" /Prev %d 0 R" % (number - 1), b" /Next %d 0 R" % (number + 1)
        entry = b"/Title <FEFF%s> /Parent %d 0 R /Dest [%s /Fit]" % (
            title.encode("utf-16-be").hex().encode(),
            root,
            page,
        )
        objects[number] = entry + before * (number > root + 1) + after * (number < last)
    ending = trailer[1].replace(size[0], b"/Size %d /Prev %s" % (last + 1, trailer[2]))
    return _updated(pdf, objects, ending)


def _updated(pdf: bytes, objects: dict[int, bytes], trailer: bytes) -> bytes:
    added, table = b"\n", b"xref\n0 1\n0000000000 65535 f \n"
    for number, entries in objects.items():
        table += b"%d 1\n%010d 00000 n \n" % (number, len(pdf) + len(added))
        added += b"%d 0 obj\n<< %s >>\nendobj\n" % (number, entries)
    return pdf + added + table + b"trailer\n<<%s>>\nstartxref\n%d\n%%%%EOF\n" % (trailer, len(pdf) + len(added))
