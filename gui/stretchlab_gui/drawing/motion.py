"""A transition from one frame to the next. At its end the picture does not depend on where it began."""

from dataclasses import dataclass

import numpy as np

from stretchlab.trace import Edges, Frame, Overlay, Partition, Region, Walk


@dataclass(frozen=True)
class Motion:
    before: Frame | None = None
    progress: float = 1.0

    @property
    def over(self) -> bool:
        return self.before is None or self.progress >= 1

    @property
    def earlier(self) -> tuple[Overlay, ...]:
        return self.before.overlays if self.before else ()

    def share_of(self, overlay: Overlay) -> float:
        """How much of the overlay to draw: all of it, if it was there already."""
        return 1.0 if self.over or any(_same(overlay, old) for old in self.earlier) else self.progress

    def radius_of(self, area: Region | Partition) -> float:
        """How far the area has grown from the size it had before."""
        if self.over:
            return reach(area)
        start = next((reach(old) for old in self.earlier if _same_area(area, old)), 0.0)  # type: ignore[arg-type]
        return min(reach(area), start + (reach(area) - start) * self.progress)


STILL = Motion()


def reach(area: Region | Partition) -> float:
    if area.distances is None:
        return 0.0
    if isinstance(area, Region):
        return max(area.radius or 0.0, float(area.distances.max()))
    return float(area.distances[area.vertices].max())


def _same_area(new: Overlay, old: Overlay) -> bool:
    if isinstance(new, Region) and isinstance(old, Region):
        return (new.role, new.centre) == (old.role, old.centre)
    return isinstance(new, Partition) and isinstance(old, Partition) and new.owner is old.owner


def _same(new: Overlay, old: Overlay) -> bool:
    if isinstance(new, Edges) and isinstance(old, Edges):
        return new.role is old.role and len(np.intersect1d(new.edges[:64], old.edges[:64])) > 0
    if isinstance(new, Walk) and isinstance(old, Walk):
        return new.role is old.role and np.array_equal(new.vertices, old.vertices)
    return _same_area(new, old)
