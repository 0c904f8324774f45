"""A count in a later step of “Why so quick?” can be matched to a bar of the first."""

import pytest

import stretchlab as sl
from stretchlab.runs.arguments import QUICK, Argument
from stretchlab.runs.timeline import Timeline
from stretchlab.trace.diagrams import Piles


def charts(run):
    timeline = Timeline(run, (), Argument(QUICK))
    moments = [timeline.snapshot(int(at)).moment for at in timeline.stops() if at > timeline.last_built]
    return [moment.diagram for moment in moments if isinstance(moment.diagram, Piles)]


def amounts(run):
    return {pile.name: pile.amount for chart in charts(run)[1:-1] for pile in chart.piles}


@pytest.mark.parametrize("name", ["berman-kasiviswanathan", "sommer"])
def test_the_kinds_of_work_add_up_to_the_bars_of_the_levels(name):
    run = sl.demo(name)
    kinds = next(chart for chart in charts(run) if chart.piles[0].name == "Picking out the edges")
    bars = sum(count for bar, count in run.work.items() if bar.startswith("Level"))
    assert sum(pile.amount for pile in kinds.piles) == bars


def test_the_light_searches_and_one_pass_make_their_bar():
    run = sl.demo("aingworth")
    assert amounts(run)["Light searches, searching only"] + 2 * run.graph.m == run.work["Light searches"]


def test_the_ball_oracle_names_its_bars_rightly():
    run = sl.demo("patrascu-roditty")
    piles = amounts(run)
    assert piles["Far pairs"] == run.work["Far pairs"]
    assert piles["Clusters, at the end"] == run.work["Clusters"]
    assert run.structure.local.reads == run.work["Overlap"]
