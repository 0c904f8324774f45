"""Landmarks that are sampled in rounds, until no cluster is large (Thorup and Zwick, 2001)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import Ints, as_ids
from stretchlab.base.wording import num, plural
from stretchlab.engine.values import Params
from stretchlab.graph import Adjacency
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.stores.cluster_store import Room, grow_clusters
from stretchlab.trace import Badges, Fold, Marks, Moment, Overlay, Recorder, Region, Role, chip, chips

ROOM_FOR_A_ROUND = Room(advice="Raise the sample size.")


class SamplingRound(NamedTuple):
    pool: Ints
    drawn: Ints
    sizes: Ints
    """Of the pool's clusters, after the draw."""
    searched: int
    """The scans that found each vertex's nearest landmark."""
    grown: int
    """The scans that grew the clusters."""


class Sampling(NamedTuple):
    adjacency: Adjacency
    landmarks: Ints
    rounds: list[SamplingRound]
    """Empty if the landmarks were picked by hand."""
    sample: int
    cap: int


def default_sample(n: int) -> int:
    """n^(2/3), which balances the landmarks' distances against the local ones."""
    return max(1, round(float(n ** (2 / 3))))


def default_cap(n: int, sample: int) -> int:
    return max(1, 4 * n // sample)


def choose_landmarks(
    adjacency: Adjacency, sample: int, cap: int, params: Params, trace: Recorder
) -> Sampling:
    """The parameter `landmarks` if it is given, and else a sample. Uses the lines `sample` and `large`."""
    if "landmarks" in params.given:
        landmarks: Ints = params.landmarks
        trace.show(_marks(landmarks), trace.step("sample", _picked(landmarks)))
        return Sampling(adjacency, landmarks, [], sample, cap)

    rounds = _sample_rounds(adjacency, sample, cap, params)
    trace.scanned(sum(each.searched + each.grown for each in rounds))
    story = _SamplingStory(adjacency, rounds, sample, cap, "cap" in params.declared)
    lines = (("sample", "large"), np.arange(2 * len(rounds)) % 2)
    steps = trace.steps(2 * len(rounds), lines, story.step, fold=Fold(story.the_rest, shown=6))
    drawn = story.landmarks_after(len(rounds) - 1)
    trace.show(_marks(drawn), np.repeat(steps[::2], [len(each.drawn) for each in rounds]))
    params.came_to("landmarks", np.sort(drawn))
    return Sampling(adjacency, np.sort(drawn), rounds, sample, cap)


def _sample_rounds(adjacency: Adjacency, sample: int, cap: int, params: Params) -> list[SamplingRound]:
    rounds: list[SamplingRound] = []
    landmarks, large = as_ids([]), np.arange(len(adjacency.degrees), dtype=np.int32)
    while len(large):
        progress.checkpoint("Sampling landmarks")
        drawn = params.chance.keep_each(f"landmarks {len(rounds) + 1}", large, sample / len(large))
        landmarks = np.append(landmarks, drawn)
        # More landmarks only shrink clusters, so one that is small enough is not grown again.
        nearest = breadth_first(adjacency, landmarks)
        clusters = grow_clusters(adjacency, [(large, nearest.distance)], room=ROOM_FOR_A_ROUND)
        rounds.append(SamplingRound(large, drawn, clusters.sizes[large], nearest.scanned, clusters.scanned))
        large = large[rounds[-1].sizes > cap]
        del clusters  # Or the next round's would be held beside it.
    return rounds


def _marks(landmarks: Ints) -> Marks:
    return Marks(Role.LANDMARK, landmarks, "Landmark")


def _picked(landmarks: Ints) -> Moment:
    if len(landmarks) == 0:
        because = "The promise still holds, but every distance is stored. Pick a landmark to store fewer."
        return Moment("No landmarks are picked, so L is empty.", because=because)
    return Moment(
        f"L is picked by hand, with {plural(len(landmarks), 'landmark')}: {chips(landmarks, 4)}.",
        [Marks(Role.LIT, landmarks, "New landmark")],
        "Any choice keeps the promise. Left to chance, landmarks are added until no cluster is large.",
    )


@dataclass(frozen=True)
class _SamplingStory:
    """Two steps for each round: the draw, and the clusters that are still too large."""

    adjacency: Adjacency
    rounds: list[SamplingRound]
    sample: int
    cap: int
    cap_can_be_set: bool

    def landmarks_after(self, number: int) -> Ints:
        return np.concatenate([as_ids([]), *(each.drawn for each in self.rounds[: number + 1])])

    def step(self, item: int) -> Moment:
        return self.measure(item // 2) if item % 2 else self.draw(item // 2)

    def draw(self, number: int) -> Moment:
        drawn, candidates = self.rounds[number].drawn, len(self.rounds[number].pool)
        chance = f"{num(self.sample)}/{num(candidates)}" if self.sample < candidates else "1"
        pool = "W" if number else "At first the pool W"
        outcome = f"{num(len(drawn))}: {chips(drawn, 4)}" if len(drawn) else "none"
        says = (
            f"{pool} holds {plural(candidates, 'vertex')}, and each becomes a landmark with probability "
            f"{chance}. Chance picks {outcome}."
        )
        because = (
            "Landmarks now go only where clusters are large, which is where they are lacking."
            if number
            else "On average this adds "
            f"{plural(min(self.sample, candidates), 'landmark')}. Far pairs will go by way of one."
        )
        return Moment(says, [Marks(Role.LIT, drawn, "New landmark")], because)

    def measure(self, number: int) -> Moment:
        radius = breadth_first(self.adjacency, self.landmarks_after(number)).distance
        everyone = np.arange(len(radius), dtype=np.int32)
        store = grow_clusters(self.adjacency, [(everyone, radius)])
        centre, large = int(store.sizes.argmax()), everyone[store.sizes > self.cap]
        members, distances, _ = store.cluster(centre)
        shows: list[Overlay] = [
            Region(Role.CLUSTER, members, f"Cluster of {chip(centre)}", distances, centre),
            Marks(Role.HEAVY, large, "In W: cluster too large"),
        ]
        numbered = large if len(large) else everyone[store.sizes > 0]
        shows.append(Badges(numbered, store.sizes[numbered], "Size of its cluster"))
        because = "The cluster of a vertex holds all that is nearer to it than to any landmark. "
        if len(large):
            says = (
                f"W is now the {plural(len(large), 'vertex')} with a cluster above the cap of "
                f"{num(self.cap)}. The largest, that of {chip(centre)}, holds {num(len(members))}."
            )
            return Moment(says, shows, because + "Every pair within it would be stored, so it must be small.")
        says = (
            f"No cluster is above the cap of {num(self.cap)}: the largest holds {num(len(members))}. "
            "W is empty, so the sampling ends."
        )
        if number == 0 and self.cap_can_be_set and len(members) > 1:
            because += f"A cap below {num(len(members))} would take another round."
        return Moment(says, shows, because.strip())

    def the_rest(self, items: slice) -> Moment:
        rounds = self.rounds[items.start // 2 :]
        drawn = np.concatenate([each.drawn for each in rounds])
        says = (
            f"Sampling goes on for {plural(len(rounds), 'round')}, and adds "
            f"{plural(len(drawn), 'landmark')}. "
            f"Now no cluster is above the cap of {num(self.cap)}."
        )
        return Moment(says, [Marks(Role.LIT, drawn, "New landmark")])
