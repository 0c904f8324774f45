"""Why a look-up takes constant time."""

from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import ids_of
from stretchlab.base.wording import plural
from stretchlab.phases.balls.pictures import telling
from stretchlab.phases.balls.pivot_query import BunchOracle
from stretchlab.trace import Focus, Marks, Moment, Region, Role, chip
from stretchlab.trace.diagrams import Line, LineUp

FREE_SLOTS_LISTED = 6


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
    has_distance = np.isfinite(store.look_up(centre, members))
    place = int(np.argmax(has_distance * (1 + reads * (homes <= slots) * bunches.plainly_named(members))))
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
        "A hash table for each row would find it, and so would one for each column. Thorup and Zwick take "
        "rows. This program takes columns, since one search fills each.",
        diagram=replace(table, letters=letters),
        claim="look-up",
    )
    says = (
        f"This is the real hash table of that column: the {plural(len(members), 'vertex')} in the cluster of "
        f"{w}, in {plural(count, 'slot')}. Is {v} among them?"
    )
    if extra := int((~has_distance).sum()):
        shows = [*shows, Marks(Role.REJECTED, members[~has_distance], "Only for routes")]
        says = (
            f"The real hash table has that column’s {plural(has_distance.sum(), 'source')}, each with its "
            f"distance. For routes it also has {plural(extra, 'other vertex')} on the ways to them, with "
            f"no distance. Is {v} there?"
        )
    found = "and it is there" if reads[place] == 1 else f"and reading on finds it in slot {slots[place]}"
    because = (
        f"Scrambling the number of {v} gives slot {homes[place]}, {found}. A third or more of the slots are "
        "free. If the scramble acts like a random one, a look-up reads only a few on average."
    )
    free = np.setdiff1d(np.arange(count), slots)
    unused = ", ".join(map(str, free[:FREE_SLOTS_LISTED])) + ", …" * (len(free) > FREE_SLOTS_LISTED)
    brace = f"{len(members)} of {count} slots; free, and not drawn: {unused}"
    line = Line(members, slots, len(members), brace, "slot", Role.CLUSTER)
    read = np.flatnonzero((slots - homes[place]) % count < reads[place])
    probes = Line(members[read], slots[read], len(read), f"read in the look-up of {v}", "slot", Role.SEARCH)
    formula = [f"hash({v}) = {homes[place]}: {plural(reads[place], 'slot')} read"]
    diagram = LineUp([line, probes], formula=formula, letters=letters)
    return [cell, Moment(says, shows, because, diagram=diagram, claim="look-up")]
