"""Hub labels by pruned searches: exact, and small where a few vertices lie on most shortest paths.

Takuya Akiba, Yoichi Iwata and Yuichi Yoshida, “Fast exact shortest-path distance queries on large networks by
pruned landmark labeling”, SIGMOD, 2013.
"""

from functools import partial

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Option
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.hub_labels.arguments import LabelBill, no_bound_in_general
from stretchlab.oracles.hub_labels.labels import hub_order, write_labels
from stretchlab.oracles.hub_labels.query import EXACT, MERGE_CODE, HubOracle
from stretchlab.oracles.hub_labels.story import show_order, show_pruned_searches
from stretchlab.oracles.hub_labels.work import argue_label_time
from stretchlab.phases.balls.small_maps import villages
from stretchlab.phases.oracle_opening import begin_oracle, end_oracle
from stretchlab.samples import families, landmark_maps
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Hub labels",
    """
    every label ← empty                       @start
    put the vertices in order                 @order
    for each h in that order:
      search from h, avoiding earlier hubs;   @search
      on reaching x at t:
        if the labels so far give ≤ t:
          prune: go no farther from x
        else: add (h, t) to x’s label
    return the labels                         @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> HubOracle:
    begin_oracle(graph, EXACT, trace)
    trace.phase("Order")
    order = hub_order(graph, params)
    show_order(order, params.order, trace)
    trace.phase("Searches")
    labels = write_labels(graph, order)
    oracle = HubOracle(labels, show_pruned_searches(labels, trace))
    trace.charge(LabelBill(oracle).line)
    trace.argue_time(partial(argue_label_time, labels))
    end_oracle(graph, oracle, trace, "Of any two vertices, only the later can list the earlier.")
    return oracle


CONSTRUCTION = Construction(
    id="hub-labels",
    title="Hub labels",
    kind="oracle",
    idea="Each vertex lists a few hubs, so that any two lists share one on a "
    "shortest path. The answer is exact.",
    promise="d",
    size="O(n²) distances",
    size_bound=lambda graph, _: graph.n * (graph.n + 1) / 2,
    balance=no_bound_in_general,
    build_time="O((n + m·ℓ)·(ℓ + log n)) time, where ℓ is the length of the longest label",
    query_time="one merge of two labels",
    reference="Akiba, Iwata and Yoshida (2013)",
    takes_weights=True,
    parameters=(
        Option(
            "order",
            "Order of hubs",
            "Any order is exact. Labels are short if the first hubs lie on many shortest paths.",
            "degree",
            options=("degree", "random"),
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=MERGE_CODE,
    build=build,
    demo=Example(families.road_map, pair=(5, 47)),
    small=Example(villages, pair=(0, 12)),
    more_examples=(Example(landmark_maps.clique, pair=(0, 4)),),
)
