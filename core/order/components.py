"""Order the components that have no decomposition tree."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from core.classify.classes import Classification

Order = Any


def find_orders(classes: Classification, progress: Callable[[float], None]) -> dict[int, Order]:
    for each in classes.components:
        if classes.refusal and each.component.edges and not each.orientations:
            raise classes.refusal
    return {}
