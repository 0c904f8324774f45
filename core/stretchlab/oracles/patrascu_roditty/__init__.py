"""The ball oracle: at most 2d + 1, from about n^(5/3) distances.

Mihai Pătraşcu and Liam Roditty, “Distance oracles beyond the Thorup–Zwick bound”, SIAM Journal on Computing
43(1), 2014.
"""

from functools import partial

import numpy as np

from stretchlab.engine.declaration import Construction, Example
from stretchlab.engine.parameters import Number, VertexSet
from stretchlab.engine.values import Params
from stretchlab.graph import Graph
from stretchlab.oracles.patrascu_roditty.arguments import BallBill, balance_sample
from stretchlab.oracles.patrascu_roditty.landmarks import (
    Sampling,
    choose_landmarks,
    default_cap,
    default_sample,
)
from stretchlab.oracles.patrascu_roditty.overlap import show_overlaps
from stretchlab.oracles.patrascu_roditty.query import BALL_QUERY_CODE, TWICE_PLUS_ONE, BallOracle
from stretchlab.oracles.patrascu_roditty.work import argue_ball_time
from stretchlab.phases.balls.ball_story import show_balls
from stretchlab.phases.balls.bunches import compute_bunches
from stretchlab.phases.balls.cluster_story import ClusterStory, tell_clusters
from stretchlab.phases.balls.level_story import show_nearest
from stretchlab.phases.balls.levels import find_pivots
from stretchlab.phases.balls.small_maps import small_board
from stretchlab.phases.oracle_opening import begin_oracle, end_oracle
from stretchlab.phases.searches import show_searches
from stretchlab.samples import families, landmark_maps
from stretchlab.search.shortest_paths import breadth_first
from stretchlab.stores.distance_table import distance_table, table_bytes
from stretchlab.stores.local_table import room_for_overlaps, tabulate_overlaps
from stretchlab.trace import Listing, Recorder

PSEUDOCODE = Listing(
    "Pătraşcu–Roditty",
    """
    L ← ∅;  W ← V;  while W is not empty:     @start
      landmarks L gain a sample of W          @sample
      W ← those whose cluster is too large    @large
    pivot p(v) ← v’s nearest in L             @nearest
    ball(v) ← all nearer to v than p(v)       @ball
    cluster(w) ← each v with w in ball(v)     @cluster
    for w in ball(u) and v in cluster(w):     @overlap
      local[u, v] ← least d(u,w) + d(w,v)     @local
    store the distances from each landmark    @search
    return local and those distances          @done
    """,
)


def build(graph: Graph, params: Params, trace: Recorder) -> BallOracle:
    begin_oracle(graph, TWICE_PLUS_ONE, trace)
    trace.phase("Landmarks")
    sampling = choose_landmarks(graph.adjacency, params.sample, params.cap, params, trace)
    oracle = build_on(sampling, "the graph", trace)
    trace.argue_time(partial(argue_ball_time, oracle, sampling))
    end_oracle(graph, oracle, trace, "A local pair is stored once, where the table has it twice.")
    return oracle


def build_on(sampling: Sampling, name: str, trace: Recorder) -> BallOracle:
    """The oracle of the graph, or of a subgraph that the sentences call `name`, with its bill."""
    adjacency, landmarks = sampling.adjacency, sampling.landmarks
    table = distance_table(adjacency, landmarks, "Use fewer landmarks, or a smaller graph.")
    trace.phase("Nearest")
    levels = [np.arange(trace.graph.n, dtype=np.int32), landmarks]
    pivots = find_pivots(adjacency, levels, breadth_first)
    trace.scanned(pivots.searches[0].scanned)
    if len(landmarks):
        show_nearest(pivots.searches[0], "L", "", trace)
    trace.phase("Balls")
    room = room_for_overlaps(table_bytes(len(landmarks), trace.graph.n))
    bunches = compute_bunches(trace.graph, adjacency, levels, pivots, below=1, room=room)
    show_balls(bunches, trace)
    trace.phase("Clusters")
    tell_clusters(bunches, trace, lambda _: ClusterStory(bunches, 0, "have it in their ball"), below=1)
    trace.phase("Overlap")
    local = tabulate_overlaps(bunches.store, table.nearest.distance, room)
    local_at, new_pairs = show_overlaps(bunches, local, trace)
    trace.phase("Far pairs")
    searched_at = show_searches(table, trace, name, "A pair that is not local will go by way of a landmark.")
    oracle = BallOracle(bunches, local, local_at, table, searched_at)
    BallBill(oracle, new_pairs, sampling, trace.is_nested).charge(trace)
    return oracle


def expected_size(graph: Graph, sample: int, cap: int) -> float:
    """A round adds min(s, |W|) landmarks. A cluster in W then holds n/s on average, so by Markov's inequality
    at most n/(s·(cap + 1)) of W stays. Each member of a cluster is in at most cap − 1 of its pairs.
    """
    n = graph.n
    stays = n / (sample * (cap + 1))
    rounds = np.arange(64 * n.bit_length())
    landmarks = np.minimum(sample, n * stays**rounds).sum() if stays <= 0.9 else n
    local = n * (n / sample) * (cap - 1) / 2
    return float(n * min(n, landmarks) + min(n * (n - 1) / 2, local))


CONSTRUCTION = Construction(
    id="patrascu-roditty",
    title="Pătraşcu–Roditty",
    kind="oracle",
    idea="Two vertices whose balls overlap store their exact distance. Any other pair is far enough apart "
    "to go by way of a landmark.",
    promise="2d + 1",
    size="Õ(n^(5/3)) distances",
    size_bound=lambda graph, params: expected_size(graph, params.sample, params.cap),
    balance=balance_sample,
    build_time="O((m + n)·n^(2/3)·log n) time on average",
    query_time="three look-ups, one of them a binary search",
    reference="Pătraşcu and Roditty (2014)",
    parameters=(
        Number(
            "sample",
            "Sample size s",
            "About how many landmarks each round adds. The paper takes n^(2/3).",
            lambda graph, _: default_sample(graph.n),
            least=1,
            why="A round that adds no landmark would be repeated for ever.",
        ),
        Number(
            "cap",
            "Largest cluster",
            "Landmarks are added until no cluster is larger than this. The paper takes 4n/s.",
            lambda graph, params: default_cap(graph.n, params.sample),
            least=1,
            why="A cluster always holds its own centre.",
        ),
        VertexSet(
            "landmarks", "Landmarks", "The set L. If it is left out, it is sampled in rounds.", sampled=True
        ),
    ),
    pseudocode=PSEUDOCODE,
    query_code=BALL_QUERY_CODE,
    build=build,
    demo=Example(lambda: families.king(6, 8), {"sample": 3, "cap": 16}, pair=(30, 42), seed=17),
    small=Example(
        lambda: landmark_maps.freely_lettered(small_board(3, 5, diagonals=False)),
        {"sample": 2, "cap": 6},
        pair=(13, 3),
        seed=16,
    ),
    tight=Example(lambda: families.path(8), {"landmarks": [0, 7]}, pair=(2, 5)),
    more_examples=(Example(landmark_maps.star, pair=(1, 2), seed=6),),
)
