"""The unfolded tree: a search with a row for each depth, and the count beside each row."""

from collections import defaultdict

from stretchlab.base.arrays import as_ids
from stretchlab.base.wording import num
from stretchlab.trace.diagrams import MOST_TREE_LEVELS, UnfoldedTree
from stretchlab_gui.drawing.diagrams.board import Area, Board


def draw_tree(board: Board, tree: UnfoldedTree, area: Area) -> None:
    unit, theme = board.unit, board.theme
    vertices, others = as_ids(tree.vertices).tolist(), as_ids(tree.others).tolist()
    texts = [board.width_of(text, 15, True) for text in (*tree.counts, tree.total)]
    width = area.width - min(max(texts), area.width / 3) - 18 * unit
    least = (25 if board.names_inside else 44) * unit
    levels, children = _part_that_fits(vertices, as_ids(tree.parents).tolist(), max(int(width / least), 2))
    hidden = len(vertices) - sum(map(len, levels))
    foot = (30 + 34 * bool(others) + 22 * bool(tree.total and not others) + 14 * bool(hidden)) * unit
    drop = min((area.height - foot - 34 * unit) / max(len(levels) - 1, 1), 125 * unit)
    top = area.top + 34 * unit + (area.height - foot - 34 * unit - drop * (len(levels) - 1)) / 2
    x = _columns(vertices[0], children)
    leaves = max(x.values()) + 1
    leaves += 0.5 * bool(tree.notes)  # Room for the note of the rightmost.
    pitch = min(width / leaves, (170 if tree.notes else 110) * unit)
    radius, spot = min(15 * unit, 0.44 * pitch, 0.4 * drop), {}
    for depth, level in enumerate(levels):
        for vertex in level:
            across = area.left + width / 2 + (x[vertex] - (leaves - 1) / 2) * pitch
            side = 0, -1 if children[vertex] else 1
            room = width if depth == 0 else pitch - 2
            spot[vertex] = board.place(vertex, across, top + depth * drop, radius, room, side)
        if depth < len(tree.counts):
            board.write(area.right, top + depth * drop, tree.counts[depth], 15, "", "right", area.width / 3)
    links = [(spot[vertex], spot[child], theme.blue) for vertex in spot for child in children[vertex]]
    board.links += links
    board.lines([(*board.spots[a][1:3], *board.spots[b][1:3]) for a, b, _ in links], theme.blue, 2.2)
    leftward = {child for vertex in spot for child in children[vertex] if x[child] < x[vertex]}
    for vertex in (vertex for vertex in spot if vertex in tree.notes):
        _, across, down, *_ = board.spots[spot[vertex]]
        # Above the line to its last child, unless the line to its parent is there.
        down -= 0.7 * radius * (len(children[vertex]) > 1 and vertex not in leftward)
        room = pitch - 2 * radius - 14 * unit
        board.write(across + radius + 11 * unit, down, tree.notes[vertex], 14, "", "left", room, bold=True)
    y = top + (len(levels) - 1) * drop + 24 * unit
    if tree.total and len(tree.counts) > len(levels):
        board.write(area.right, y - 5 * unit, "and deeper ones", 11.5, theme.muted, "right", area.width / 3)
        y += 5 * unit
    if tree.total:
        board.lines([area.left + width + 14 * unit, y, area.right, y], theme.muted)
        board.write(area.right, y + 17 * unit, tree.total, 15, "", "right", area.width / 3, bold=True)
    if hidden:
        note = f"A part of the tree: {num(hidden)} more are not drawn."
        board.write(area.left, area.top + 8 * unit, note, 11.5, theme.muted, "left", 0.42 * width)
    if others:
        _draw_others(board, others, tree.others_label, Area(area.left, area.bottom - 34 * unit, width, 0))


def _part_that_fits(
    vertices: list[int], parents: list[int], most: int
) -> tuple[list[list[int]], dict[int, list[int]]]:
    """The levels and the children, with as many children for each vertex as leave at most `most` leaves."""
    every: dict[int, list[int]] = defaultdict(list)
    for vertex, parent in zip(vertices[1:], parents[1:], strict=True):
        every[parent].append(vertex)
    for breadth in range(most, 0, -1):
        levels, children, leaves = [vertices[:1]], defaultdict[int, list[int]](list), 1
        while leaves <= most and len(levels) < MOST_TREE_LEVELS and any(every[each] for each in levels[-1]):
            children.update({vertex: every[vertex][:breadth] for vertex in levels[-1]})
            leaves += sum(max(len(children[vertex]) - 1, 0) for vertex in levels[-1])
            levels.append([child for vertex in levels[-1] for child in children[vertex]])
        if leaves <= most:
            break
    return levels, children


def _columns(root: int, children: dict[int, list[int]]) -> dict[int, float]:
    """Leaves stand at 0, 1, 2, …, and a parent above the middle of its children."""
    x: dict[int, float] = {}

    def visit(vertex: int, free: int) -> int:
        for child in children[vertex]:
            free = visit(child, free)
        below = children[vertex]
        x[vertex] = (x[below[0]] + x[below[-1]]) / 2 if below else free
        return free if below else free + 1

    visit(root, 0)
    return x


def _draw_others(board: Board, others: list[int], label: str, row: Area) -> None:
    unit, y = board.unit, row.top + 18 * board.unit
    left, pitch = row.left + board.width_of(f"{label}:", 12.5), (32 if board.names_inside else 66) * unit
    board.write(row.left, y, f"{label}:", 12.5, board.theme.muted, "left")
    shown = others[: max(int((row.right - left - 80 * unit) / pitch), 1)]
    for number, vertex in enumerate(shown):
        board.place(vertex, left + (number + 0.7) * pitch, y, 12 * unit, pitch - 3)
    if len(others) > len(shown):
        more = f"and {num(len(others) - len(shown))} more"
        board.write(left + (len(shown) + 0.4) * pitch, y, more, 12, board.theme.muted, "left")
