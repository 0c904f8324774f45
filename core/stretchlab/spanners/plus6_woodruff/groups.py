"""What both methods share: groups of hitters, each linked to the dominators by paths of limited cost.

The cost of a path is the number of its edges that the spanner lacked before the first link.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from stretchlab.base.arrays import Ints, Mask
from stretchlab.graph import Graph
from stretchlab.phases.covers.degrees import DegreeLevel
from stretchlab.phases.sampled_clusters.stars import Stars
from stretchlab.trace import Marks, Role


@dataclass(frozen=True, eq=False)
class Base:
    """The spanner before the first link: the edges with a light end, and the ties to the dominators."""

    graph: Graph
    h: int
    c: float
    heavy: Mask
    costly: Mask
    """The edges that it lacks."""
    stars: Stars

    @property
    def dominators(self) -> Ints:
        return self.stars.centres

    def priced(self, walk: Sequence[int]) -> Ints:
        """The edges of the walk that add to its cost."""
        edges = self.graph.edges_along(walk)
        return edges[self.costly[edges]]


class LinkSearch(Protocol):
    """The links of one hitter."""

    def reached(self, targets: Ints) -> Ints: ...
    def costs(self, reached: Ints) -> Ints: ...
    def path_to(self, target: int) -> list[int]: ...
    def edges_to(self, targets: Ints) -> Ints: ...


class Claims(NamedTuple):
    """The links of one group of hitters."""

    by: Ints
    """For each costly edge, the place of the first hitter whose links use it, or NONE."""
    dearest: Ints
    """For each hitter, the highest cost of one of its links."""
    scanned: int


class HitterGroup(ABC):
    """Hitters for the paths of class `index`, whose cost is at least 2ⁱ and below 2ⁱ⁺¹."""

    index: int
    level: DegreeLevel | None
    """None for hitters that search the whole graph."""

    @property
    @abstractmethod
    def hitters(self) -> Ints: ...

    @property
    @abstractmethod
    def name(self) -> str: ...

    @property
    @abstractmethod
    def most_cost(self) -> int:
        """Of a link."""

    @property
    @abstractmethod
    def why_limited(self) -> str:
        """A sentence on the limit, for the step that keeps a link."""

    @property
    @abstractmethod
    def limit_formula(self) -> str:
        """`most_cost` in letters."""

    @property
    @abstractmethod
    def hitters_formula(self) -> str:
        """`mean_hitters` in letters."""

    @abstractmethod
    def mean_hitters(self, base: Base) -> float:
        """A cap on their mean number, which about halves from class to class."""

    @abstractmethod
    def search(self, base: Base, hitter: int) -> LinkSearch: ...

    @abstractmethod
    def claim(self, base: Base) -> Claims: ...

    @property
    def costs(self) -> str:
        return f"{1 << self.index} to {(2 << self.index) - 1}" if self.index else "1"

    @property
    def title(self) -> str:
        return self.name[0].upper() + self.name[1:]

    def marks(self, hitters: Any) -> Marks:
        return Marks(Role.ROOT, hitters, f"Hitter of {self.name}")


@dataclass(frozen=True, eq=False)
class HitterLinks:
    """What the proof needs of either method."""

    base: Base
    classes: Sequence[HitterGroup]
    serving: Callable[[list[int]], tuple[list[int], Sequence[HitterGroup]]]
    """From a shortest path between heavy vertices to the one that the proof follows, and the groups whose
    hitters would serve it, best first."""
