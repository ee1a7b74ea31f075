"""Take the spare paper out from between and around the diagrams."""

from __future__ import annotations

from dataclasses import replace

from graphic.geometry import Box, Vec
from graphic.layout.arrange import Arrangement, Claim

_TOUCHING = 1e-6


def close_up(found: Arrangement, spare: float, least_width: float, corner: Vec) -> Arrangement:
    """Shrink each cell to its needs and `spare`, and push them together from the lower left."""
    old = found.cells
    sizes = {c: [side + spare for side in c.size(found.levels[c])] for c in old}
    for claim, size in sizes.items():  # scale bars in a row stay level
        row = (c for c in old if (old[c].top, old[c].bottom) == (old[claim].top, old[claim].bottom))
        size[1] = max(sizes[c][1] for c in row)
    left: dict[Claim, float] = {}
    down: dict[Claim, float] = {}
    for claim in sorted(old, key=lambda c: old[c].left):
        before = (c for c in left if old[c].right <= old[claim].left + _TOUCHING)
        left[claim] = max((left[c] + sizes[c][0] for c in before), default=0.0)
    for claim in sorted(old, key=lambda c: -old[c].top):
        above = (c for c in down if old[c].bottom >= old[claim].top - _TOUCHING)
        down[claim] = max((down[c] + sizes[c][1] for c in above), default=0.0)
    stretch = max(1.0, least_width / max(left[c] + sizes[c][0] for c in old))
    top = corner.imag + max(down[c] + sizes[c][1] for c in old)
    cells = {}
    for claim, (width, height) in sizes.items():
        x, y = corner.real + left[claim] * stretch, top - down[claim]
        cells[claim] = Box(x, y - height, x + width * stretch, y)
    return replace(found, cells=cells)
