"""Frames as offices draw them. Sizes are in mm on A1 paper."""

import ezdxf


def rectangle(space, left, bottom, right, top, **look):
    space.add_lwpolyline([(left, bottom), (right, bottom), (right, top), (left, top)], close=True, dxfattribs=look)


def text(space, words, x, y, height=3):
    space.add_text(words, height=height).set_placement((x, y))


def border(space):
    rectangle(space, 0, 0, 841, 594)
    rectangle(space, 25, 12, 829, 582, lineweight=70)
    space.add_line((420, 0), (420, 17))  # a centring mark


def corner(version="R2013"):
    """A block with attributes, in a title block of 200 by 60, and a logo."""
    doc = ezdxf.new(version)
    block = doc.blocks.new("A1圖框")
    border(block)
    rectangle(block, 629, 12, 829, 72)
    for y in (32, 52):
        block.add_line((629, y), (829, y))
    block.add_line((729, 12), (729, 32))
    for tag, x, y in (("工程名稱", 660, 60), ("DWG_TITLE", 660, 40), ("圖號", 760, 20), ("Scale", 660, 20)):
        block.add_attdef(tag, (x, y), dxfattribs={"height": 4})
    block.add_attdef("TEL", (790, 54), "02-0000", dxfattribs={"height": 2.5})
    text(block, "許功蓋", 632, 60)
    block.add_circle((640, 42), 6)
    block.add_arc((640, 22), 6, 0, 180)
    logo = block.add_hatch()
    for half in (3, 1.5):
        logo.paths.add_polyline_path([(640 + a * half, 42 + b * half) for a, b in ((-1, -1), (1, -1), (1, 1), (-1, 1))])
    return doc


def strip(space):
    """Down the right side, 70 wide, with captions over empty cells, and one entry of an old drawing."""
    border(space)
    space.add_line((759, 12), (759, 582))
    for y, caption in ((32, "圖 號"), (52, "比例 SCALE"), (72, "日期"), (92, "繪圖"), (140, "圖名"), (190, "工程名稱")):
        space.add_line((759, y), (829, y))
        text(space, caption, 761, y - 5)
    text(space, "舊案新建工程", 765, 160, 5)
    space.add_mtext("大同結構\\P技師事務所", {"insert": (794, 560), "char_height": 6, "attachment_point": 2})


def foot(space):
    """Along the bottom, 30 high, with placeholders."""
    border(space)
    space.add_line((25, 42), (829, 42))
    for x, placeholder in ((200, "<PROJECT>"), (400, "{圖名}"), (600, "$DATE$"), (700, "[Sheet No.]")):
        space.add_line((x, 12), (x, 42))
        text(space, placeholder, x + 4, 25, 4)


def drawn(draw, version="R2013"):
    doc = ezdxf.new(version)
    draw(doc.modelspace())
    return doc


def saved(doc, folder, **how):
    doc.saveas(path := folder / "圖框.dxf", **how)
    return path
