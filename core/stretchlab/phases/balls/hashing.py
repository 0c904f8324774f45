"""Why a look-up takes constant time."""

from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import plural
from stretchlab.phases.balls.pictures import telling
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.trace import Focus, Marks, Moment, Region, Role, chip
from stretchlab.trace.diagrams import Line, LineUp


def show_hashing(oracle: BunchOracle, focus: Focus) -> list[Moment]:
    """A cell, and its real hash table, with the look-up that reads most slots. Nothing if none is hashed."""
    bunches, store = oracle.bunches, oracle.bunches.store
    hashed = ids_of((store.stored > 0) & (store.table.span[:, 3] < bunches.graph.n))
    if not len(hashed):
        return []
    centre = focus[-1] if focus and focus[-1] in hashed else telling(hashed, store.sizes[hashed], 8)
    slots, members, homes = store.hash_table(centre)
    count = int(store.table.span[centre, 3])
    reads = (slots - homes) % count + 1
    place = int(np.argmax(reads * (homes <= slots) * np.isfinite(store.look_up(centre, members))))
    v, w = chip(members[place]), chip(centre)
    shows = [
        Region(Role.CLUSTER, members, f"In the table of {w}", centre=centre),
        Marks(Role.FOCUS, centre, "Owner of the table"),
        Marks(Role.LIT, members[place], "Looked up"),
    ]
    vertex = int(members[place])
    letters, table = (
        {"v": vertex, "w": centre},
        oracle.stored_cells([vertex, centre], [(vertex, centre, Role.LIT)]),
    )
    cell = Moment(
        f"A query is quick too. “Does {v} store {w}?” asks for one cell. It lies in a row, the bunch of {v}, "
        f"and in a column, the cluster of {w}.",
        shows,
        "Hashing either finds the cell at once. Thorup and Zwick hash each row. This program hashes each "
        "column, since one search fills it.",
        diagram=replace(table, letters=letters),
        claim="look-up",
    )
    says = (
        f"This is the real hash table of that column: the {plural(len(members), 'vertex')} in the cluster of "
        f"{w}, in {plural(count, 'slot')}. Is {v} among them?"
    )
    found = "and it is there" if reads[place] == 1 else f"and reading on finds it in slot {slots[place]}"
    because = (
        f"Hashing {v} gives slot {homes[place]}, {found}. A third or more of the slots are free, so a "
        "look-up reads only a few on average, however large the table."
    )
    line = Line(
        members, slots, len(members), f"the table of {w}; the other slots are free", "slot", Role.CLUSTER
    )
    read = np.flatnonzero((slots - homes[place]) % count < reads[place])
    probes = Line(members[read], slots[read], len(read), f"read in the look-up of {v}", "slot", Role.SEARCH)
    formula = [f"hash({v}) = {homes[place]}: {plural(reads[place], 'slot')} read"]
    diagram = LineUp([line, probes], formula=formula, letters=letters)
    return [cell, Moment(says, shows, because, diagram=diagram, claim="look-up")]
