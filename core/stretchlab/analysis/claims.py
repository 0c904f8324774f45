"""Where a claim of a written proof is drawn: on this run if it can be, and else on one of the examples."""

from collections.abc import Iterator
from typing import NamedTuple

from stretchlab.analysis.cases import pairs_by_case
from stretchlab.engine.declaration import Construction
from stretchlab.proofs import Topic
from stretchlab.runs.arguments import TOPIC_OF, Argument
from stretchlab.runs.run import Run, run_example
from stretchlab.runs.timeline import Timeline


class Sighting(NamedTuple):
    timeline: Timeline
    position: int


def argument_on(topic: Topic) -> Argument | None:
    """None for stretch, which a pair's query argues."""
    return next((Argument(title) for title, about in TOPIC_OF.items() if about == topic), None)


def timelines_on(run: Run, topic: Topic, pair: tuple[int, int] | None = None) -> Iterator[Timeline]:
    """The argument; or the query of the pair, and then one of each case that turns up."""
    if argument := argument_on(topic):
        yield Timeline(run, (), argument)
        return
    if pair:
        yield Timeline(run, pair)
    yield from (Timeline(run, ends) for ends in pairs_by_case(run).values())


def sighting(run: Run, topic: Topic, key: str, pair: tuple[int, int] | None = None) -> Sighting | None:
    """The first step that draws the claim."""
    for timeline in timelines_on(run, topic, pair):
        for position, drawn in timeline.claims.items():
            if drawn == key:
                return Sighting(timeline, position)
    return None


def example_with(construction: Construction, topic: Topic, key: str) -> tuple[str, Sighting] | None:
    """The first of `construction.examples` on which the claim is drawn. The tight one is the last resort."""
    for name, example in sorted(construction.examples.items(), key=lambda named: named[0] == "tight"):
        if found := sighting(run_example(construction, example), topic, key, example.pair):
            return name, found
    return None
