"""Why a greedy cover is small: each member covers a fixed share of the targets that still wait."""

import math
from dataclasses import replace

import numpy as np

from stretchlab.base.arrays import NONE, Ints, ids_of
from stretchlab.base.wording import num, plural, product
from stretchlab.phases.covers.domination import Cover, most_waiting
from stretchlab.trace import Edges, Focus, Marks, Moment, Overlay, Role, chip
from stretchlab.trace.diagrams import Pile, Piles, Table, part_of

MOST_ROWS, MOST_COLUMNS, MOST_ROUNDS, MOST_LISTED = 18, 36, 5, 12


def argue_cover(
    cover: Cover, least: int, focus: Focus, noun: str, role: Role, where: str = ""
) -> list[Moment]:
    """Three steps, for targets of degree `least` or more. The example is the focus, if the rule took it.

    `where` is a sentence that names the cover, if there are several.
    """
    greedy, n = cover.members[cover.picked :], len(cover.covered_by)
    members = Marks(role, cover.members, noun.capitalize())
    if not len(greedy):
        says = f"Every {noun} was picked by hand, so nothing but that choice limits their number."
        return [Moment(says, [members], "Pick none to see how few the greedy rule needs.")]
    item = cover.picked + int(np.argmax(greedy == (focus[0] if focus else NONE)))
    member, waiting, coverers = (
        int(cover.members[item]),
        ids_of(cover.turn >= item),
        least + cover.covers_itself,
    )
    covered, marks = ids_of(cover.turn == item), len(waiting) * coverers
    shaded = Marks(Role.HEAVY, waiting, "Still to be covered")
    earlier = Marks(role, cover.members[:item], f"{noun.capitalize()} so far")

    says = (
        f"{where or f'Why so few {noun}s?'} Before {chip(member)} is taken, "
        f"{plural(len(waiting), 'vertex')} {'waits' if len(waiting) == 1 else 'wait'}. "
        "Give each a row, and mark the vertices that would cover it."
    )
    because = (
        f"Each has {plural(least, 'neighbour')} or more{', and covers itself too' * cover.covers_itself}. "
        f"So every row has at least q = {plural(coverers, 'mark')}."
    )
    in_all = f"marks ≥ rows × q = {product(len(waiting), coverers)}"
    by_rows = Moment(
        says,
        [shaded, earlier],
        because,
        diagram=_table(cover, waiting, member, [in_all]),
        claim="cover-share",
    )

    fullest = -(-marks // n)
    says = (
        f"The marks fall into n = {num(n)} columns, so the fullest has at least {num(fullest)}. The rule "
        f"takes a fullest: that of {chip(member)}, with {num(len(covered))}."
    )
    because = (
        f"So in every round the new {noun} covers at least a share {num(coverers)}/{num(n)} of those waiting."
    )
    spokes = cover.adjacency.edges_at(member)[np.isin(cover.adjacency.neighbours(member), covered)]
    shows: list[Overlay] = [
        shaded,
        earlier,
        Edges(Role.TREE, spokes, "It covers the other end"),
        Marks(Role.FOCUS, member, "Taken"),
    ]
    formula = [in_all, f"fullest column ≥ ⌈marks/n⌉ = ⌈{num(marks)}/{num(n)}⌉ = {num(fullest)}"]
    by_columns = Moment(
        says, shows, because, diagram=_table(cover, waiting, member, formula, lit=True), claim="cover-share"
    )
    steps = by_rows, by_columns, _dwindling(cover, coverers, noun, members)
    return [replace(step, code_line="cover") for step in steps]


def _table(cover: Cover, waiting: Ints, member: int, formula: list[str], lit: bool = False) -> Table:
    n, rows = len(cover.covered_by), part_of(waiting, ids_of(cover.covered_by == member), MOST_ROWS)
    reach = [np.append(cover.adjacency.neighbours(row), [row] * cover.covers_itself) for row in rows]
    candidates = np.arange(n) if n <= MOST_COLUMNS else np.unique(np.concatenate(reach))
    columns = part_of(candidates, member, MOST_COLUMNS)
    cells = np.array([np.isin(columns, each) for each in reach]) * np.where(lit & (columns == member), 2.0, 1)
    whole = len(rows) == len(waiting) and len(columns) == n
    part = f"{len(rows)} of {plural(len(waiting), 'row')} and {len(columns)} of {num(n)} columns"
    caption = "A mark: the column’s vertex covers the row’s." + ("" if whole else f" Shown: {part}.")
    if lit and (hidden := int((cover.covered_by[np.setdiff1d(waiting, rows)] == member).sum())):
        caption += f" The lit column has {num(hidden)} more."
    return Table(
        rows, columns, cells, caption, row_title="waiting", column_title="would cover it", formula=formula
    )


def _dwindling(cover: Cover, coverers: int, noun: str, members: Marks) -> Moment:
    n, greedy = len(cover.covered_by), cover.members[cover.picked :]
    covered = np.bincount(cover.turn[cover.turn != NONE], minlength=len(cover.members))[cover.picked :]
    waiting = np.cumsum(covered[::-1])[::-1]
    worst = most_waiting(n, int(waiting[0]), coverers)
    most = len(worst)
    says = (
        f"At that rate {plural(waiting[0], 'waiting vertex')} can last at most {plural(most, 'round')}. "
        f"Here the rule took {plural(len(greedy), noun)}"
    )
    says += f", after {num(cover.picked)} picked by hand." if cover.picked else "."
    listed = ", ".join(map(num, worst)) if most <= MOST_LISTED else f"{num(worst[0])}, {num(worst[1])}, …"
    because = (
        f"A round covers ⌈waiting × q/n⌉ or more, so at worst there wait {listed}. "
        "Every n/q rounds divide them by e or more, so after (n/q)·ln n rounds fewer than one is left."
    )
    rounds = zip(waiting[:MOST_ROUNDS].tolist(), worst, strict=False)
    piles = [
        Pile(f"Waiting in round {number}", count, cap, f"at most {num(cap)}")
        for number, (count, cap) in enumerate(rounds, 1)
    ]
    general = n / coverers * math.log(n) + 1
    formula = [
        f"{noun}s ≤ rounds at worst ≤ (n/q)·ln n + 1",
        f"{num(len(greedy))} ≤ {num(most)} ≤ {num(general)}, with q = {num(coverers)}",
    ]
    diagram = Piles(piles, ("Rounds", f"{num(len(greedy))} ≤ {num(most)}"), formula=formula)
    return Moment(says, [members], because, diagram=diagram, claim="cover-rounds")
