"""Why a multiplicative spanner keeps its promise: each dropped edge of a shortest path has a short detour."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from stretchlab.base.arrays import NONE
from stretchlab.base.wording import at_most, num, plural, product, summed
from stretchlab.engine.spanner import Spanner
from stretchlab.engine.structure import Pair
from stretchlab.search.shortest_paths import shortest_path
from stretchlab.trace import (
    Badges,
    Edges,
    Fold,
    Listing,
    Marks,
    Moment,
    Overlay,
    Recorder,
    Region,
    Role,
    Walk,
    chip,
    edge_chip,
    term,
)
from stretchlab.trace.diagrams import Leg, Straightened

EDGEWISE_CODE = Listing(
    "Why the promise holds",
    """
    take a shortest u–v path in G         @path
    for each edge xy of it not in H:
      H has a detour ≤ t·w(xy)            @detour
    so dʜ(u, v) ≤ t·d(u, v)               @answer
    """,
)

MOST_PIECES = 8
"""A diagram has room for so many. The last then stands for all the rest of the path."""


class Witness(NamedTuple):
    """The detour that a construction had in mind when it dropped an edge."""

    line: str
    claim: str
    walk: list[int]
    reason: str
    because: str
    """Why it is short enough."""
    centre: int = NONE
    caps: tuple[int, int] = (0, 0)
    """If it goes by a centre: the most edges that it may take to get there, and from there on."""
    cluster: Any = ()
    facts: Sequence[str] = ()
    """Up to two lines of formula that bear `because` out."""
    letters: Mapping[str, int] | None = None
    """What the written proof calls its vertices, apart from x and y, where it starts and ends."""
    badges: Badges | None = None
    lemmas: Callable[[], Sequence[tuple[str, Moment]]] = tuple
    """Steps, each with its line, that show on this detour what all of them rest on."""
    scene: Sequence[Overlay] = ()
    """How things stood when the edge was dropped."""


def show_if_intact(spanner: Spanner, pair: Pair, trace: Recorder) -> bool:
    """If the spanner has all of the pair's shortest path, one step on the line `answer` says so."""
    intact = bool(spanner.kept[spanner.graph.edges_along(pair.path)].all())
    if intact:
        ends, exact = f"from {chip(pair.u)} to {chip(pair.v)}", num(pair.exact)
        says = f"The spanner kept every edge of a shortest path {ends}, so its distance is exact: {exact}."
        formula = [f"{term(exact, Role.EXACT)} in the spanner, as in the graph"]
        trace.step("answer", Moment(says, diagram=Straightened(pair.path, formula=formula)))
    return intact


def prove_edgewise(
    spanner: Spanner, pair: Pair, trace: Recorder, witness_of: Callable[[int], Witness] | None = None
) -> None:
    """Shows each dropped edge's witness, on the witness's line; or else its shortest detour, on `detour`."""
    if show_if_intact(spanner, pair, trace):
        return
    edges = spanner.graph.edges_along(pair.path)
    gaps = np.flatnonzero(~spanner.kept[edges]).tolist()
    proof = _Proof(spanner, pair, gaps, {gap: witness_of(edges[gap]) for gap in gaps} if witness_of else {})
    lines = (
        ([each.line for each in proof.witnesses.values()], np.arange(len(gaps))) if witness_of else "detour"
    )
    trace.step("path", proof.opening)
    if proof.witnesses:
        for line, lemma in max(proof.witnesses.values(), key=lambda each: len(each.walk)).lemmas():
            trace.step(line, lemma)
    trace.steps(len(gaps), lines, lambda item: proof.detour(gaps[item]), fold=Fold(proof.more, shown=4))
    trace.step("answer", proof.answer)


class _Piece(NamedTuple):
    """A stretch of the path from the place `first` on, and the spanner's walk in its stead."""

    first: int
    walk: Sequence[int]
    length: float
    replaced: float
    role: Role


@dataclass(frozen=True)
class _Proof:
    spanner: Spanner
    pair: Pair
    gaps: list[int]
    """The places on the path at which a dropped edge starts."""
    witnesses: dict[int, Witness]

    @property
    def factor(self) -> float:
        return self.spanner.promise.factor

    @property
    def in_letters(self) -> str:
        return "detour ≤ t × dropped edge"

    @cached_property
    def missing(self) -> Edges:
        edges = self.spanner.graph.edges_along(self.pair.path)
        return Edges(Role.MISSING, edges[self.gaps], "Dropped from the path")

    def piece(self, first: int, last: int) -> _Piece:
        graph, part = self.spanner.graph, self.pair.path[first : last + 1]
        if not any(first <= gap < last for gap in self.gaps):
            walk, role = part, Role.EXACT
        elif last == first + 1 and first in self.witnesses:
            walk, role = self.witnesses[first].walk, Role.DETOUR
            walk = walk if walk[0] == part[0] else walk[::-1]
        else:
            walk, role = shortest_path(self.spanner.adjacency, part[0], part[-1])[1], Role.DETOUR
        return _Piece(first, walk, graph.length_of(walk), graph.length_of(part), role)

    @cached_property
    def pieces(self) -> list[_Piece]:
        end = len(self.pair.path) - 1
        cuts = sorted({0, *self.gaps, *(gap + 1 for gap in self.gaps)} - {end})
        return [self.piece(*ends) for ends in pairwise([*cuts[:MOST_PIECES], end])]

    def factors(self, piece: _Piece) -> tuple[float, ...]:
        """Of the most that the piece may be long."""
        return (piece.replaced,) if piece.role is Role.EXACT else (self.factor, piece.replaced)

    def within(self, piece: _Piece) -> str:
        sign = at_most([[piece.length]], [self.factors(piece)])
        return f"{num(piece.length)} {sign} {num(self.factor)} × {num(piece.replaced)}"

    def legs(self, piece: _Piece, in_hand: bool) -> list[Leg]:
        witness = self.witnesses.get(piece.first) if in_hand else None
        if not witness or witness.centre == NONE:
            label = num(piece.length) if piece.role is Role.EXACT else self.within(piece)
            return [Leg(piece.walk, label, piece.role)]
        turn = witness.walk.index(witness.centre)
        halves = list(zip((witness.walk[: turn + 1], witness.walk[turn:]), witness.caps, strict=True))
        if witness.walk[0] != piece.walk[0]:
            halves = [(walk[::-1], cap) for walk, cap in reversed(halves)]
        return [Leg(walk, f"≤ {plural(cap, 'edge')}", Role.DETOUR) for walk, cap in halves if len(walk) > 1]

    def formula(self, pieces: Sequence[_Piece], whole: bool) -> list[str]:
        lengths, caps = [piece.length for piece in pieces], [self.factors(piece) for piece in pieces]
        walked = " + ".join(term(num(piece.length), piece.role) for piece in pieces)
        allowed = " + ".join(term(" × ".join(map(num, self.factors(each))), each.role) for each in pieces)
        allowed = f"{at_most([[length] for length in lengths], caps)} {allowed}"
        if not whole:
            return [self.in_letters, f"{walked} + …", f"{allowed} + …"]
        total = "".join(" " + word for word in summed(*lengths).split()[-2:])
        bound = f"{at_most(caps, [[self.factor, self.pair.exact]])} {product(self.factor, self.pair.exact)}"
        if len(pieces) == 1:
            return [self.in_letters, f"{walked} {allowed}"]
        return [walked + total, allowed, f"{bound}, which is {num(self.factor)} × {term('d', Role.EXACT)}"]

    def areas(self, piece: _Piece | None) -> list[Region]:
        witness = self.witnesses.get(piece.first) if piece else None
        if not witness or len(witness.cluster) == 0:
            return []
        return [Region(Role.CLUSTER, witness.cluster, "Cluster", centre=witness.centre)]

    def on_its_own(self, piece: _Piece) -> Straightened:
        part = self.pair.path[piece.first : piece.first + 2]
        return Straightened(
            part,
            self.legs(piece, True),
            self.areas(piece),
            self.spanner.graph.edges_along(part),
            whole=f"the dropped edge: {num(piece.replaced)}",
            formula=[self.within(piece)],
        )

    def diagram(self, until: int, in_hand: _Piece | None = None) -> Straightened:
        """With the pieces that start before the place `until`."""
        path, pieces = self.pair.path, [piece for piece in self.pieces if piece.first < until]
        if in_hand and in_hand not in pieces:  # It is beyond the room for pieces.
            return self.on_its_own(in_hand)
        legs = [leg for piece in pieces for leg in self.legs(piece, piece == in_hand)]
        formula = self.formula(pieces, whole=len(pieces) == len(self.pieces)) if pieces else []
        return Straightened(path, legs, self.areas(in_hand), self.missing.edges, formula=formula)

    def opening(self) -> Moment:
        pair = self.pair
        says = (
            f"A shortest path from {chip(pair.u)} to {chip(pair.v)} is {num(pair.exact)} long. "
            f"The spanner lacks {num(len(self.gaps))} of its edges."
        )
        because = (
            f"It is enough to go round each dropped edge within t = {num(self.factor)} times its length. "
            "Then no piece of the path grows more than t times."
        )
        formula = [f"each {self.in_letters}", f"gives a walk ≤ t × d: {product(self.factor, pair.exact)}"]
        diagram = replace(self.diagram(0), formula=formula)
        return Moment(says, [pair.exact_walk, self.missing], because, diagram=diagram, claim="edges-suffice")

    def detour(self, gap: int) -> Moment:
        graph, piece = self.spanner.graph, self.piece(gap, gap + 1)
        dropped = f"Edge {edge_chip(graph, graph.edge_ids(piece.walk[0], piece.walk[-1])[0])} was dropped"
        shows: list[Overlay] = [self.pair.exact_walk, self.missing, Walk(Role.DETOUR, piece.walk, "Detour")]
        diagram = self.diagram(gap + 1, piece)
        if not (witness := self.witnesses.get(gap)):
            says = f"{dropped}, but the spanner goes round it in {self.within(piece)}."
            because = "An edge is dropped only once such a detour is kept, and a kept edge stays."
            return Moment(says, shows, because, diagram=diagram)
        by, shows = "", [*witness.scene, *shows]
        if witness.centre != NONE:
            by = f", so go round by {chip(witness.centre)}"
            shows.append(Marks(Role.LIT, witness.centre, "Centre of the detour"))
        bound = f"{self.in_letters}: {term(self.within(piece), Role.DETOUR)}"
        if badges := witness.badges:
            shows.append(badges)
            # Among the earlier detours, which often share its vertices, the numbers could not be read.
            notes = dict(zip(badges.vertices.tolist(), map(num, badges.values), strict=True))
            diagram = replace(self.on_its_own(piece), notes=notes)
        letters = {"x": witness.walk[0], "y": witness.walk[-1], **(witness.letters or {})}
        diagram = replace(diagram, formula=[*witness.facts, bound], letters=letters)
        says = f"{dropped}. {witness.reason}{by}: {self.within(piece)}."
        return Moment(says, shows, witness.because, diagram=diagram, claim=witness.claim)

    def more(self, rest: slice) -> Moment:
        count = plural(rest.stop - rest.start, "more edge")
        says = f"The spanner goes round {count} of the path in the same way."
        return Moment(says, [self.pair.exact_walk, self.missing], diagram=self.diagram(len(self.pair.path)))

    def answer(self) -> Moment:
        pair, walked = self.pair, sum(piece.length for piece in self.pieces)
        against = "as" if num(pair.reported) == num(pair.exact) else f"against {num(pair.exact)}"
        says = (
            f"In the spanner the distance from {chip(pair.u)} to {chip(pair.v)} is {num(pair.reported)}, "
            f"{against} in the graph. The shortest path lost {plural(len(self.gaps), 'edge')}."
        )
        sign = at_most([[walked]], [[self.factor, pair.exact]])
        because = (
            f"No piece of the path grows more than {num(self.factor)} times, so neither does the whole: "
            f"{num(walked)} {sign} {product(self.factor, pair.exact)}."
        )
        if num(pair.reported) != num(walked):
            because += f" The spanner’s best route cuts that walk’s {num(walked)} to {num(pair.reported)}."
        centres = np.setdiff1d([witness.centre for witness in self.witnesses.values()], [NONE])
        shows = [self.missing, Marks(Role.LIT, centres, "Centre of a detour")]
        return Moment(says, shows, because, diagram=self.diagram(len(pair.path)))
