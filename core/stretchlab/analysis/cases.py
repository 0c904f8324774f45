"""A pair for each case of a proof. The worst pair is mostly one edge, which shows one case, and poorly."""

from collections.abc import Iterable, Iterator

import numpy as np

from stretchlab.analysis.audit import audit
from stretchlab.base import progress
from stretchlab.engine.structure import TOLERANCE
from stretchlab.runs.explain import claims_along, query_steps
from stretchlab.runs.run import Run
from stretchlab.trace import Steps

MOST_PAIRS_TRIED = 500
FEWEST_PAIRS_TRIED = 16
ARCS_TO_SPEND = 4_000_000
TELLING_LENGTH = 5
"""In typical edges: long enough to tell d from a constant, and short enough to draw in full."""

Case = frozenset[int | str]
"""The lines of pseudocode that a query uses, and the keys of the claims that it draws."""


def case_of(query: Steps) -> Case:
    return frozenset((*query.units.line.tolist(), *claims_along(query, concludes=True).values()))


def cases_as_found(run: Run) -> Iterator[tuple[Case, tuple[int, int]]]:
    """The cases that a sample of the pairs meets, each with its most telling pair, the best first."""
    checked, graph = audit(run, 20_000), run.graph
    places = np.random.default_rng(0).permutation(checked.measured)
    if len(places) == 0:
        return
    exact, stretched = checked.exact[places], checked.stretch[places] > 1 + TOLERANCE
    awkward = np.abs(exact - TELLING_LENGTH * np.median(graph.weights))
    budget = int(np.clip(ARCS_TO_SPEND // (graph.n + graph.m), FEWEST_PAIRS_TRIED, MOST_PAIRS_TRIED))
    # Some cases need a long pair or an exact answer, so the sample is of all kinds, and only then ranked.
    tried = np.concatenate([np.flatnonzero(kind)[: budget // 2] for kind in (stretched, ~stretched)])
    tried = tried[np.lexsort((awkward[tried], ~stretched[tried]))]
    found: set[Case] = set()
    for done, place in enumerate(places[tried]):
        progress.checkpoint("Looking for the cases of the proof", done / len(tried))
        ends = int(checked.us[place]), int(checked.vs[place])
        with progress.quietly():
            case = case_of(query_steps(run, run.measure(*ends)))
        if case not in found:
            found.add(case)
            yield case, ends


def pair_after(
    cases: Iterable[tuple[Case, tuple[int, int]]], now: Case | None, ends: tuple[int, ...]
) -> tuple[int, int] | None:
    """That of the case after the present one; or else the first that is not `ends`."""
    first, passed = None, now is None
    for case, pair in cases:
        if passed:
            return pair
        first, passed = first or (pair if pair != ends else None), case == now
    return first
