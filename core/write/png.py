"""A drawing as PNG, rendered from its SVG by resvg."""

from __future__ import annotations

from collections.abc import Iterator
from math import sqrt

from resvg_py import svg_to_bytes

from core.fonts import FAMILY, font_files
from core.write import markup
from core.write.crosses import arms
from core.write.route import Json
from core.write.svg import DOT_RADIUS, elements

MAX_PIXELS = 16_000_000
MAX_SIDE = 16_384  # the most that common viewers and graphics cards take
_SHARPEST = 2  # pixels a unit
_LEGIBLE = 0.3  # pixels a unit; below it, text is under four pixels high


def to_png(drawing: Json, max_pixels: int = MAX_PIXELS) -> bytes:
    """On white, at two pixels a unit, or at as many as `max_pixels` and `MAX_SIDE` leave.

    The SVG holds no reference to anything, so the renderer opens only the fonts named here.
    """
    width, height = markup.page_size(drawing)
    longest = min(MAX_SIDE, max_pixels)
    scale = min(_SHARPEST, sqrt(max_pixels / (width * height)), longest / max(width, height))
    pixels = max(1, int(width * scale)), max(1, int(height * scale))
    body = elements(drawing) if scale >= _LEGIBLE else _outline(drawing, scale)
    return svg_to_bytes(
        svg_string=markup.document(drawing, body, pixels),
        background="white",
        skip_system_fonts=True,
        font_files=[str(path) for path in font_files()],
        font_family=FAMILY,
    )


def _outline(drawing: Json, scale: float) -> Iterator[str]:
    """The shape alone, in lines that stay visible. Text would be unreadable, and slow to set."""
    lines = [f"M{markup.pairs(edge['points'])}" for edge in drawing.get("edges", ())]
    lines += map(arms, drawing.get("crosses", ()))
    yield f'<g stroke-width="{0.7 / scale}">'
    yield f'<path fill="none" stroke="{markup.LINE}" d="{"".join(lines)}"/>'
    boxes = "".join(map(_box, drawing.get("nodes", ())))
    yield f'<path fill="{markup.FILL}" stroke="{markup.OUTLINE}" d="{boxes}"/></g>'


def _box(node: Json) -> str:
    width, height = node["width"] or 2 * DOT_RADIUS, node["height"] or 2 * DOT_RADIUS
    corner = markup.pairs([(node["x"] - width / 2, node["y"] - height / 2)])
    return f"M{corner}h{width}v{height}h{-width}z"
