"""Where a claim of a written proof is drawn: on this run if it can be, and else on one of the examples."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from stretchlab import catalogue
from stretchlab.analysis.cases import cases_as_found
from stretchlab.engine.declaration import Construction, Example
from stretchlab.proofs import Topic
from stretchlab.runs.arguments import TOPIC_OF, Argument
from stretchlab.runs.run import Run, run_example
from stretchlab.runs.timeline import Timeline
from stretchlab.samples import sample


class Sighting(NamedTuple):
    timeline: Timeline
    position: int


def argument_on(topic: Topic) -> Argument | None:
    """None for stretch, which a pair's query argues."""
    return next((Argument(title) for title, about in TOPIC_OF.items() if about == topic), None)


def timelines_on(run: Run, topic: Topic) -> Iterator[Timeline]:
    """The argument; or a query of each case that turns up."""
    if argument := argument_on(topic):
        yield Timeline(run, (), argument)
    else:
        yield from (Timeline(run, ends) for _, ends in cases_as_found(run))


def timelines_on_examples(construction: Construction, topic: Topic) -> Iterator[tuple[str, Timeline]]:
    """With the examples' names. Their own pairs come before any search."""
    late = {"demo": 1, "tight": 2}  # The one is slow to search, and the other is a poor picture.
    examples = sorted(construction.examples.items(), key=lambda named: late.get(named[0], 0))
    runs = [(name, run_example(construction, example), example.pair) for name, example in examples]
    if topic == "close":
        yield from ((name, Timeline(run, pair)) for name, run, pair in runs if pair and name != "tight")
    yield from ((name, timeline) for name, run, _ in runs for timeline in timelines_on(run, topic))


def sighting(timeline: Timeline, key: str) -> Sighting | None:
    """The first step that draws the claim."""
    return next((Sighting(timeline, step) for step, drawn in timeline.claims.items() if drawn == key), None)


def pair_with(run: Run, key: str) -> Sighting | None:
    """A query that draws this claim of the proof of stretch."""
    return next(filter(None, (sighting(timeline, key) for timeline in timelines_on(run, "close"))), None)


def example_with(construction: Construction, topic: Topic, key: str) -> tuple[str, Sighting] | None:
    """One of `construction.examples` on which the claim is drawn."""
    for name, timeline in timelines_on_examples(construction, topic):
        if found := sighting(timeline, key):
            return name, found
    return None


def sample_with(key: str) -> tuple[str, dict[str, int], Sighting] | None:
    """A sample of high girth, and greedy's settings, with which this claim of the lower bounds is drawn."""
    for name, k in (("projective-plane", 2), ("bipartite", 1)):
        run = run_example(catalogue.find("greedy"), Example(partial(sample, name), {"k": k}))
        if found := sighting(Timeline(run, (), argument_on("better")), key):
            return name, {"k": k}, found
    return None
