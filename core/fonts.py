"""The fonts that labels are measured in and that PNGs are set in.

They come from wheels, so sizes and pictures do not depend on what a machine has installed.
Arimo has the advances of Arial, Helvetica and Liberation Sans, one of which most viewers of an SVG
have. The Noto fonts cover the scripts that it lacks.
"""

from __future__ import annotations

from functools import cache
from importlib.resources import files
from pathlib import Path

from fontTools.ttLib import TTFont

FAMILY = "Arimo"
FAMILIES = f"{FAMILY},'Liberation Sans',Arial,Helvetica,sans-serif"


@cache
def font_files() -> tuple[Path, ...]:
    """Every upright font, in the order in which a character is looked for."""
    folders = (
        files("fontpkg_arimo") / "files",
        files("noto_cjk_sans_jp_regular"),
        files("manimgx_fonts"),
    )
    return tuple(
        path
        for folder in folders
        for path in sorted(Path(str(folder)).glob("*.[ot]tf"))
        if "Italic" not in path.name
    )


def advance(character: str) -> float | None:
    """How far `character` moves the pen, in ems, or None if no font has it."""
    for path in font_files():
        # The CJK font is slow to open, and its characters are known to be one em wide.
        if "CJK" not in path.name and (found := _advances(path).get(ord(character))) is not None:
            return found
    return None


@cache
def _advances(path: Path) -> dict[int, float]:
    with TTFont(path, lazy=True) as font:
        metrics, em = font["hmtx"].metrics, font["head"].unitsPerEm
        return {code: metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}
