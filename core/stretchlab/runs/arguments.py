"""The arguments that play after a build: why the structure is small, and why it was quick."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from stretchlab.base import progress
from stretchlab.base.arrays import NONE
from stretchlab.base.wording import num, plural, summed
from stretchlab.errors import ParameterError, suggest
from stretchlab.phases.oracle_opening import table_to_beat
from stretchlab.proofs import Topic
from stretchlab.runs.lower_bounds import BETTER, why_no_better
from stretchlab.runs.run import Run
from stretchlab.trace import CHECK, Balance, BillLine, Edges, Focus, Moment, Recorder, Role, Steps
from stretchlab.trace.diagrams import Curves, Pile, Piles, Table
from stretchlab.trace.moment import CONCLUSION

SMALL = "Why so small?"
QUICK = "Why so quick?"
TOPIC_OF: dict[str, Topic] = {SMALL: "small", QUICK: "quick", BETTER: "better"}


class Argument(NamedTuple):
    """Which argument to play. Its title is the name of its phase, so a bookmark can point into it."""

    title: str
    focus: Focus = ()


def argument_steps(run: Run, argument: Argument) -> Steps:
    trace = Recorder(run.graph, run.steps[-1].listing)
    trace.phase(argument.title)
    ARGUMENTS[argument.title](run, argument.focus, trace)
    return trace.finish()


def argument_called(word: str) -> Argument:
    """By the last word of its title, as the command line names it."""
    titles = {title.rstrip("?").split()[-1]: title for title in ARGUMENTS}
    if word not in titles:
        raise ParameterError(f"There is no argument “{word}”.{suggest(word, titles)}")
    return Argument(titles[word])


def cap_of(line: BillLine) -> str:
    bound = math.ceil(line.bound) if line.bound > 1000 else line.bound
    return f"{line.reason}: {'≤' if line.certain else 'on average ≤'} {num(bound)}"


def size_against(run: Run) -> int:
    """All edges; or a table with an entry for each ordered pair, which is how the oracles count theirs."""
    return run.graph.m if run.construction.keeps_edges else table_to_beat(run.graph, run.structure.promise)[0]


def _table_name(run: Run) -> str:
    return table_to_beat(run.graph, run.structure.promise)[1]


def _on_the_graph(focus: Focus, run: Run) -> Focus:
    """It may come from a document, or from before an edit."""
    return focus if len(focus) <= 2 and all(0 <= vertex < run.graph.n for vertex in focus) else ()


def _why_so_small(run: Run, focus: Focus, trace: Recorder) -> None:
    lines, last = run.bill(), len(run.steps[-1].listing.lines)
    focus = _on_the_graph(focus, run)
    spanner = run.construction.keeps_edges
    noun, verb = run.construction.unit, "keeps" if spanner else "stores"
    verb = "has" if run.construction.kind == "emulator" else verb
    total = "Kept" if spanner else "Stored", f"{num(run.size)} of {num(size_against(run))}"
    bill = Piles([Pile(line.name, line.count, line.bound, cap_of(line)) for line in lines], total)
    opening = f"The {run.construction.kind} {verb} {plural(run.size, noun)}"
    if not run.size or not lines:
        why = "So there is nothing to pay for." if not run.size else "It gives no account of who pays."
        trace.step(last, Moment(f"{opening}.", because=why))
        return
    because = "Each has a payer. If no payer owes more than a cap, the size is at most payers × cap."
    if not spanner:
        because += f" Counted alike, {_table_name(run)} has {num(math.isqrt(size_against(run)))}² entries."
    if picked := _picked(run):
        because = (
            f"The {picked} of this run were picked, not sampled, so some caps are worst cases. "
            "The steps still show the theorem’s, for a random draw."
        )
    if spanner and len(lines) > 1:
        because += " An edge goes on the line that kept it first."
    trace.step(last, Moment(f"{opening}. Each goes on one line of a bill.", (), because, diagram=bill))
    for number, line in enumerate(lines):
        progress.checkpoint("Drawing up the bill", number / len(lines))
        for moment in _line_moments(line, focus, replace(bill, lit=number), noun):
            trace.step(moment.code_line or _code_line(run, line), replace(moment, bill_line=number))
    trace.step(last, _sum_of(lines, bill, run))
    if run.construction.balance:
        trace.step(last, _balanced(run.construction.balance(run.graph, run.params), bill, run))


def _picked(run: Run) -> str:
    return " and ".join(each.label.lower() for each in run.params.picked_samples())


def _line_moments(line: BillLine, focus: Focus, bill: Piles, noun: str) -> list[Moment]:
    if not line.count:
        idle = f"The line “{line.name}” comes to nothing in this run."
        return [
            Moment(
                idle,
                because=f"The bill allows {cap_of(line)}." if line.bound else "So does its cap.",
                diagram=bill,
            )
        ]
    lit = [] if line.edges is None else [Edges(Role.ADDED, line.edges, line.name), *line.beyond_graph]
    says = f"The line “{line.name}” comes to {plural(line.count, noun)}. Who pays for that?"
    opening = Moment(
        says, [*line.scene, *lit], f"The bill allows {cap_of(line)}.", diagram=None if lit else bill
    )
    return [opening, *(_with_the_bill(moment, bill) for moment in line.argue(focus))]


def _with_the_bill(moment: Moment, bill: Piles) -> Moment:
    """A small table leaves room for the bill beside it."""
    table = moment.diagram
    if isinstance(table, Table) and len(table.columns) <= 6:
        return replace(
            moment, diagram=replace(bill, beside=replace(table, formula=()), formula=table.formula)
        )
    return moment


def _code_line(run: Run, line: BillLine) -> int:
    """The line of pseudocode that ran up this line of the bill."""
    listing = run.steps[-1].listing
    step = run.steps[int(line.steps.min())] if len(line.steps) else None
    return step.line if step and step.listing is listing else len(listing.lines)


def _sum_of(lines: Sequence[BillLine], bill: Piles, run: Run) -> Moment:
    most, certain = sum(line.bound for line in lines), all(line.certain for line in lines)
    says = f"The caps add up to {num(most)}, and this run comes to {num(run.size)}."
    if certain:
        because = "Every cap is certain, so this run cannot pass their sum."
    elif run.size > most:
        because = "Some caps hold only on average, and this draw was unlucky. “Draw many times” shows others."
    else:
        because = "Some caps hold only on average over the random choices. “Draw many times” shows others."
    if certain and (picked := _picked(run)):
        because = (
            f"These caps are certain, but only for the picked {picked}. The theorem needs a random draw."
        )
    elif most >= size_against(run):
        whole = "all its edges" if run.construction.keeps_edges else _table_name(run)
        because += f" On this graph that is no less than {whole}: the point is how the caps grow with n."
    sums = (
        f"caps: {summed(*(line.bound for line in lines))}",
        f"run: {summed(*(line.count for line in lines))}",
    )
    formula = sums if 1 < len(lines) <= 6 else ()
    return Moment(says, (), because, diagram=replace(bill, formula=formula), claim=CONCLUSION)


def _balanced(balance: Balance, bill: Piles, run: Run) -> Moment:
    curves = None
    if balance.terms and balance.span[0] < balance.span[1]:
        paper = float(run.params.default_of(balance.parameter))
        low, high = balance.span
        xs = np.linspace(min(low, paper) if paper > 0 else low, max(high, paper), 80)
        terms = [(name, np.array([term(x) for x in xs.tolist()], float)) for name, term in balance.terms]
        symbol = run.params.declared[balance.parameter].symbol
        curves = Curves(symbol, xs, terms, float(getattr(run.params, balance.parameter)), paper)
    diagram = replace(bill, beside=curves, formula=[balance.formula], lit=NONE)
    return Moment(balance.says, (), balance.because, diagram=diagram, claim=CONCLUSION)


def work_of_all_searches(run: Run) -> int:
    """A search from each vertex, which scans each edge from both ends."""
    return 2 * run.graph.n * run.graph.m


def _why_so_quick(run: Run, focus: Focus, trace: Recorder) -> None:
    construction, last = run.construction, len(run.steps[-1].listing.lines)
    work = {name: count for name, count in run.work.items() if name != CHECK}
    total, exact = run.total_work, work_of_all_searches(run)
    if construction.is_own:
        why = "Only the built-in constructions count how often their loops look at an edge."
        trace.step(1, Moment("The work of your own code is not counted.", because=why))
        return
    if not total:
        why = "The graph has none." if not run.graph.m else "Nothing that it did was counted as a scan."
        trace.step(last, Moment("This build scanned no edge.", because=why))
        return
    piles = [Pile(name, count, math.inf, "") for name, count in work.items()]
    searches = Pile(f"For comparison: {num(run.graph.n)} searches of the whole graph", exact, math.inf, "")
    bill = Piles(piles, ("Work in all", num(total)), rival=searches)
    says = f"The build’s loops counted {plural(total, 'step')}: each a look at an edge, or work as small."
    if checking := run.work.get(CHECK):
        says += f" Making the promise certain took {num(checking)} more, counted apart."
    because = (
        "A bar is one phase, without its bookkeeping. A search from every vertex looks at each edge "
        f"from both ends: up to {num(exact)} steps."
    )
    trace.step(last, Moment(says, (), because, diagram=bill))
    for argue in run.steps.time_arguments:
        progress.checkpoint("Following the work")
        for moment in argue(_on_the_graph(focus, run)):
            trace.step(last, moment)
    if construction.build_time:
        says = f"Building takes {construction.build_time}. A query takes {construction.query_time}."
        because = (
            f"Here the build came to {total / exact:.1%} of the work of a search from every vertex."
            if total < exact
            else "On this graph the build was no less work than a search from every vertex."
        )
        trace.step(last, Moment(says, (), because, diagram=bill, claim=CONCLUSION))


ARGUMENTS: dict[str, Callable[[Run, Focus, Recorder], None]] = {
    SMALL: _why_so_small,
    QUICK: _why_so_quick,
    BETTER: why_no_better,
}
