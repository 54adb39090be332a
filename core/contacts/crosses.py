"""Turn columns and levels into coordinates, for the direction and spacing that were asked for."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core.contacts.columns import SPACING, Columns
from core.contacts.levels import steepness
from core.contacts.subdivide import NOBODY, Reduced
from core.layout import Flags, Floats, Ints
from core.options import Options

_LEAST_STEP = 1.0  # crosses need some room even where the spacing is zero


@dataclass(frozen=True, slots=True)
class Crosses:
    """A representation, with the origin at the top left. Crosses and contacts are columns.

    The crosses of the graph's nodes come first, then the dummies. The contacts are in the order
    of the graph's edges, with the two halves of a subdivided edge side by side.
    """

    centres: Floats  # x, y
    arms: Floats  # left, top, right, bottom
    regions: Floats  # left, top, right, bottom, where `has_region`
    has_region: Flags
    links: Ints  # source and target cross of each contact
    contacts: Floats  # x, y
    width: float
    height: float


def build_crosses(reduced: Reduced, columns: Columns, levels: Ints, options: Options) -> Crosses:
    """An arm ends at its contact, or else runs a step past the last thing on it."""
    column, below, above = columns.column, columns.below, columns.above
    level = levels.astype(np.float64)
    has_region = ~np.isnan(columns.first)
    first, last = np.where(has_region, (columns.first, columns.last), column)

    # The centre of a bare bar is its midpoint, which an uneven overhang keeps off the contacts.
    bare = np.isnan(column)
    left, right = np.fmin(first, column) - 1, np.fmax(last, column) + np.where(bare, 1.5, 1)
    column = np.where(bare, (left + right) / 2, column)
    own = level[:-1]
    foot = np.where(below == NOBODY, own - ~bare, level[below])
    head = np.where(above == NOBODY, own + ~bare, level[above])
    reach = (last - first) * steepness(reduced.max_degree)

    tails, heads = reduced.links
    by_tail = above[tails] == heads
    contacts = column[np.where(by_tail, tails, heads)], level[np.where(by_tail, heads, tails)]
    across = np.stack((column, left, right, first, last))
    along = np.stack((own, foot, head, own - reach, own + reach))

    step = max(options.spacing / SPACING, _LEAST_STEP)
    falls = options.direction in ("up", "left")
    x, contact_x, width = _scaled(across, contacts[0], step, flip=False)
    y, contact_y, height = _scaled(along, contacts[1], step, flip=falls)
    if options.direction in ("left", "right"):
        x, y, contact_x, contact_y, width, height = y, x, contact_y, contact_x, height, width
    return Crosses(
        centres=np.stack((x[0], y[0])),
        arms=np.stack((x[1], y[1], x[2], y[2])),
        regions=np.stack((x[3], y[3], x[4], y[4])),
        has_region=has_region,
        links=reduced.links,
        contacts=np.stack((contact_x, contact_y)),
        width=width,
        height=height,
    )


def _scaled(
    rows: Floats, contacts: Floats, step: float, flip: bool
) -> tuple[Floats, Floats, float]:
    """One axis of the centres, arms and regions, of the contacts, and of the frame."""
    if flip:
        rows, contacts = -rows[[0, 2, 1, 4, 3]], -contacts
    low, high = (np.floor(rows.min()), np.ceil(rows.max())) if rows.size else (0, 0)
    shift = SPACING - low
    return (rows + shift) * step, (contacts + shift) * step, float(high + shift + SPACING) * step
