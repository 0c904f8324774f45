"""Why a hitter beside a path has a short link to each end's dominator: it could have followed the path."""

from dataclasses import dataclass, replace
from functools import cached_property

from stretchlab.base.wording import num, plural
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.spanners.plus6_woodruff.groups import Base, HitterGroup
from stretchlab.spanners.plus6_woodruff.levels import LevelClass
from stretchlab.trace import Badges, Marks, Moment, Overlay, Recorder, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Pile, Piles, Straightened


@dataclass(frozen=True)
class TrialWalk:
    """From the hitter s to the vertex w of the path, `along` it to its end z, and to z's dominator r."""

    base: Base
    group: HitterGroup
    s: int
    along: list[int]
    backdrop: Straightened
    """The whole path."""

    @cached_property
    def _step_on(self) -> list[int]:
        return list(dict.fromkeys((self.s, self.along[0])))

    @cached_property
    def _tie(self) -> list[int]:
        return self.base.stars.way_to_centre(self.along[-1])

    @cached_property
    def walk(self) -> list[int]:
        return self._step_on[:-1] + self.along + self._tie[1:]

    @cached_property
    def link(self) -> list[int]:
        return self.group.search(self.base, self.s).path_to(self.walk[-1])

    @cached_property
    def _shortest(self) -> list[int]:
        return breadth_first(self.base.graph.adjacency, self.s, self.walk[-1]).path_to(self.walk[-1])

    def tell(self, lead: str, trace: Recorder) -> None:
        """Uses the lines from `hitter` to `cheap`. `lead` is a sentence on the path's class."""
        trace.step("hitter", self._walk_step(lead))
        if isinstance(group := self.group, LevelClass):
            trace.step("level", self._in_level(group))
            trace.step("short", self._link_short(group.g))
            trace.step("four", self._within_four())
            trace.step("cheap", self._link_cheap(group.g))
        else:
            trace.step("short", self._table_link())

    def _cost(self, walk: list[int]) -> int:
        return len(self.base.priced(walk))

    def _weight(self, walk: list[int], g: int) -> str:
        return f"{len(walk) - 1} + {self._cost(walk)}/{g}"

    def _legs(self, on: str, along: str, off: str) -> list[Leg]:
        return [
            Leg(self._step_on, on, braced=False),
            Leg(self.along, along),
            Leg(self._tie, off, braced=False),
        ]

    def _diagram(self, legs: list[Leg], *formula: str) -> Straightened:
        letters = {"s": self.s, "w": self.along[0], "z": self.along[-1], "r": self.walk[-1]}
        legs = [leg for leg in legs if len(leg.walk) > 1]
        return replace(self.backdrop, legs=legs, formula=formula, letters=letters)

    def _shows(self, *more: Overlay) -> list[Overlay]:
        return [
            Walk(Role.EXACT, self.backdrop.path, "Shortest path"),
            self.group.marks(self.s),
            Marks(Role.LIT, self.walk[-1], "Dominator of the end z"),
            *more,
        ]

    @property
    def _trial(self) -> Walk:
        return Walk(Role.ROUTE, self.walk, "Trial walk")

    def _walk_step(self, lead: str) -> Moment:
        w, z, r = self.along[0], self.along[-1], self.walk[-1]
        where = f"is next to w = {chip(w)} on the path" if w != self.s else "lies on the path, so w = s"
        says = f"{lead} The hitter s = {chip(self.s)} of {self.group.name} {where}."
        because = (
            f"Its trial walk follows the path to the end z = {chip(z)}, and stops at z’s dominator r = "
            f"{chip(r)}. The spanner may lack this walk, but the search from s could take it."
        )
        parts = self._step_on, self.along, self._tie
        legs = self._legs(*(f"{len(part) - 1}, costs {self._cost(part)}" for part in parts))
        edges = f"{len(self.walk) - 1} ≤ {len(self.along) - 1} + 2"
        cost = f"{' + '.join(str(self._cost(part)) for part in parts)} ≤ {2 << self.group.index}"
        diagram = self._diagram(
            legs,
            "edges ℓ ≤ d(w, z) + 2, and cost ≤ 1 + (2ⁱ⁺¹ − 1) + 0",
            term(f"{edges}, and {cost}", Role.ROUTE),
        )
        return Moment(says, self._shows(self._trial), because, diagram=diagram, claim="trial-walk")

    def _in_level(self, group: LevelClass) -> Moment:
        degrees, level = self.base.graph.degrees[self.along], group.level
        legs = self._legs(f"deg w = {degrees[0]}", f"degrees ≤ {degrees.max()}", f"deg z = {degrees[-1]}")
        shows = self._shows(self._trial, Badges(self.along, degrees, "Degree"))
        if level is None:
            says = f"The check added {chip(self.s)}, so it has no level and searches the whole graph."
            because = "So its search may use every edge of the trial walk, whatever the degrees."
            return Moment(says, shows, because, diagram=self._diagram(legs), claim="in-level")
        says = (
            f"{chip(self.s)} searches only {level.edges_name}: the edges with an end of degree below "
            f"2δ = {num(2 * level.least)}. The whole trial walk is among them."
        )
        because = (
            "Each of its edges has an end on the path, even a step on or off. "
            f"And no degree there is above {num(degrees.max())}."
        )
        numbers = f"{num(degrees.max())} < {num(2 * level.least)}"
        diagram = self._diagram(legs, "degree of an edge’s end on the path < 2δ", numbers)
        return Moment(says, [level.restriction, *shows], because, diagram=diagram, claim="in-level")

    def _beside_link(self, says: str, because: str, claim: str, *formula: str) -> Moment:
        legs = self._legs(*(str(len(part) - 1) for part in (self._step_on, self.along, self._tie)))
        legs.append(Leg(self.link, f"link: {len(self.link) - 1}", Role.ADDED, braced=False))
        shows = self._shows(self._trial, Walk(Role.ADDED, self.link, "Link"))
        return Moment(says, shows, because, diagram=self._diagram(legs, *formula), claim=claim)

    def _link_short(self, g: int) -> Moment:
        edges, most = len(self.link) - 1, len(self.walk) - 1
        says = (
            f"The link from {chip(self.s)} to {chip(self.walk[-1])} is a way of least weight, where a "
            f"costly edge weighs 1/g extra. It has {plural(edges, 'edge')}, and the trial walk {most}."
        )
        because = (
            f"With g = 2ⁱ⁺¹ + 1 = {g}, the trial walk’s extras come to {self._cost(self.walk)}/{g}: less "
            "than one edge. So a way with more edges would weigh more, and the search would not take it."
        )
        weights = term(self._weight(self.link, g), Role.ADDED), term(self._weight(self.walk, g), Role.ROUTE)
        letters = "link’s edges ≤ link’s weight ≤ trial walk’s weight < ℓ + 1"
        return self._beside_link(
            says, because, "link-short", letters, f"{edges} ≤ {' ≤ '.join(weights)} < {most} + 1"
        )

    def _table_link(self) -> Moment:
        edges, most, limit = len(self.link) - 1, len(self.walk) - 1, self.group.most_cost
        says = (
            f"The link from {chip(self.s)} to {chip(self.walk[-1])} is a shortest way among those that cost "
            f"at most 2ⁱ⁺¹ = {limit}. It has {plural(edges, 'edge')}, and the spanner keeps it."
        )
        because = (
            f"The trial walk costs {self._cost(self.walk)}, so it is one of those ways. The link can be no "
            "longer."
        )
        numbers = (
            f"{self._cost(self.walk)} ≤ {limit}, so {term(edges, Role.ADDED)} ≤ {term(most, Role.ROUTE)}"
        )
        return self._beside_link(
            says, because, "table-link", "trial walk’s cost ≤ 2ⁱ⁺¹, so link’s edges ≤ ℓ", numbers
        )

    def _within_four(self) -> Moment:
        apart, along, length = len(self._shortest) - 1, len(self.along) - 1, len(self.walk) - 1
        says = (
            f"Is that link cheap enough to keep? First, {chip(self.s)} and {chip(self.walk[-1])} are "
            f"{apart} apart, and the trial walk is at most 4 longer than that: {length} ≤ {apart} + 4."
        )
        because = (
            "Going from w to z by way of s and r cannot beat the shortest path. So s and r are at most 2 "
            "closer than w and z, and the trial walk is at most 2 longer than d(w, z)."
        )
        legs = [
            Leg(self._step_on[::-1], "1", Role.DETOUR),
            Leg(self._shortest, f"d(s, r) = {apart}", Role.DETOUR),
            Leg(self._tie[::-1], "1", Role.DETOUR),
            Leg(self.along, f"d(w, z) = {along}", Role.EXACT),
        ]
        numbers = (
            f"{term(length, Role.ROUTE)} ≤ {term(along, Role.EXACT)} + 2 ≤ (1 + {term(apart, Role.DETOUR)} "
            "+ 1) + 2"
        )
        diagram = self._diagram(legs, "ℓ ≤ d(w, z) + 2 ≤ (1 + d(s, r) + 1) + 2", numbers)
        shows = self._shows(Walk(Role.TESTED, self._shortest, "Shortest way from s to r"))
        return Moment(says, shows, because, diagram=diagram, claim="within-four")

    def _link_cheap(self, g: int) -> Moment:
        apart, cost = len(self._shortest) - 1, self._cost(self.link)
        says = (
            f"So the link weighs less than d(s, r) + 5, and its edges alone weigh d(s, r) = {apart} or more. "
            f"That leaves less than 5 for its extras of 1/g, so it costs less than 5g = {5 * g}."
        )
        because = f"That is where the limit comes from. This link costs {cost}, and the spanner keeps it."
        piles = [Pile("Distance d(s, r)", apart, apart + 5, "each tick is at d(s, r) + 5")] + [
            Pile(
                name,
                len(way) - 1 + self._cost(way) / g,
                apart + 5,
                f"edges + cost/g = {self._weight(way, g)}",
            )
            for name, way in (("Weight of the link", self.link), ("Weight of the trial walk", self.walk))
        ]
        formula = [
            "d(s, r) + cost/g ≤ link’s weight < ℓ + 1 ≤ d(s, r) + 5",
            f"{apart} + {cost}/{g} ≤ {self._weight(self.link, g)} < {len(self.walk) - 1} + 1 ≤ {apart} + 5",
        ]
        diagram = Piles(piles, ("Cost of the link", f"{cost} < 5g = {5 * g}"), formula=formula)
        shows = self._shows(self._trial, Walk(Role.ADDED, self.link, "Link"))
        return Moment(says, shows, because, diagram=diagram, claim="link-cheap")
