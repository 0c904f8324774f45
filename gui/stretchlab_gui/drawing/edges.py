"""The graph's edges as undecided, kept or dropped, with their weights."""

from typing import NamedTuple

import numpy as np

from stretchlab.base.arrays import Ints, Mask, ids_of
from stretchlab.trace import Edges, Frame, Role, Walk
from stretchlab_gui.drawing.projection import Projection
from stretchlab_gui.drawing.shapes import Labels, Lines, Shape
from stretchlab_gui.drawing.theme import Stroke, Theme, mix

CLEAR_TANGLE = 3.5
"""In a worse tangle a path would be lost, so the edges behind it fade further."""
FAINTEST = 0.35


class EdgeStrokes(NamedTuple):
    """In the order they are drawn."""

    dropped: Stroke
    undecided: Stroke
    kept: Stroke


def is_backdrop(frame: Frame) -> bool:
    """Whether the step is about paths, trees or a line of the bill, which kept edges must not outshine."""
    walks = any(isinstance(each, Walk) and each.role is not Role.DETOUR for each in frame.overlays)
    roles = {each.role for each in frame.overlays if isinstance(each, Edges)}
    billed = Role.ADDED in roles and bool((frame.kept | frame.dropped).all())
    return walks or Role.TREE in roles or billed


def edge_strokes(theme: Theme, backdrop: bool) -> EdgeStrokes:
    faded = theme.tint(mix(theme.faint, theme.vermilion, 0.35), 0.72)
    kept = Stroke(theme.tint(theme.blue, 0.55), 2.2) if backdrop else Stroke(theme.blue, 2.6)
    undecided = Stroke(theme.tint(theme.faint, 0.75), 1.0) if backdrop else Stroke(theme.faint, 1.2)
    return EdgeStrokes(Stroke(faded, 1.1, dash=3.5), undecided, kept)


def edge_lines(projection: Projection, frame: Frame, among: Mask, opacity: float = 1.0) -> list[Shape]:
    among = among & projection.edge_shown
    if projection.graph.joins_all_pairs:  # The other edges would blot out the picture, and tell nothing.
        among &= frame.kept
    states = frame.dropped & projection.style.dropped_edges, ~(frame.kept | frame.dropped), frame.kept
    lines: list[Shape] = []
    if (backdrop := is_backdrop(frame)) and projection.tangle > CLEAR_TANGLE:
        opacity *= max(CLEAR_TANGLE / projection.tangle, FAINTEST)
    for state, stroke in zip(states, edge_strokes(projection.theme, backdrop), strict=True):
        if len(edges := ids_of(state & among)):
            width, dash = stroke.width * projection.weight, stroke.dash * projection.style.emphasis
            if projection.graph.joins_all_pairs and len(edges) > 10 * projection.graph.n:
                width = min(width, 0.5)  # Long and many: hairlines are far quicker to fill.
            lines.append(Lines(projection.segments(edges), stroke.colour, width, opacity, dash))
    return lines


def weight_labels(projection: Projection, frame: Frame, in_hand: Ints) -> list[Shape]:
    """Those of the edges `in_hand` are bold, and stand clear of the lines drawn over them."""
    (edges, points, texts), theme = projection.weights, projection.theme
    if not texts:
        return []
    bold, dropped = np.isin(edges, in_hand), frame.dropped[edges]
    starts, ends = np.hsplit(projection.segments(edges), 2)
    across = (ends - starts)[:, ::-1] * [1, -1] / np.hypot(*(ends - starts).T)[:, None]
    clearance = (4.5 + 2.5 * dropped) * projection.style.emphasis  # A dropped edge in hand may bear a cross.
    points = points + across * (clearance * bold * np.sign(((points - starts) * across).sum(axis=1)))[:, None]

    def labels(chosen: Mask, colour: str, strong: bool = False) -> Labels:
        return Labels(
            points[chosen], [texts[i] for i in ids_of(chosen)], projection.small_type, colour, strong
        )

    return [
        labels(~bold & dropped & projection.style.dropped_edges, theme.tint(theme.muted, 0.5)),
        labels(~bold & ~dropped, theme.tint(theme.muted, 0.9)),
        labels(bold, theme.ink, strong=True),
    ]
