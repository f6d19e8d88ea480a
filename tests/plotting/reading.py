"""Reads lines back from a PDF."""

import numpy as np


def strokes(page):
    """Each stroked path: its points in mm from the lower left corner, its colour, and its width and dashes in mm."""
    found, points, saved = [], [], []
    pen = {"RG": (0, 0, 0), "w": 1, "d": ()}

    def visit(operator, operands, matrix, _):
        nonlocal pen, points
        a, b, c, d, e, f = np.array(matrix, dtype=float) * 25.4 / 72
        if operator in (b"m", b"l"):
            x, y = map(float, operands)
            points.append(complex(a * x + c * y + e, b * x + d * y + f))
        elif operator == b"q":
            saved.append(dict(pen))
        elif operator == b"Q":
            pen = saved.pop()
        elif operator in (b"RG", b"SCN"):
            pen["RG"] = tuple(round(255 * float(it)) for it in operands)
        elif operator in (b"w", b"d"):
            pen[operator.decode()] = operands[0]
        elif operator in (b"S", b"s", b"f", b"f*", b"n"):
            if operator in (b"S", b"s"):
                found.append((points, pen["RG"], float(pen["w"]) * abs(a), [float(it) * abs(a) for it in pen["d"]]))
            points = []

    page.extract_text(visitor_operand_before=visit)
    return found


def red_line(page):
    (points,) = (points for points, (red, green, _), *_ in strokes(page) if red > 200 and green < 50)
    return points
