"""The table on which a proof counts the gains of one path, and finds a pair that does not gain."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from stretchlab.trace import Role
from stretchlab.trace.diagrams import Table, part_of

MOST_ROWS = 6
MOST_COLUMNS = 14


def gain_table(
    rows: Any,
    columns: Any,
    gains: Callable[[int, int], float],
    idle: Sequence[tuple[int, int]],
    caption: str,
    formula: Sequence[str],
    letters: Mapping[str, int],
) -> Table:
    """`gains` gives 1 or 0 for a row and a column, or NaN for no cell. The `idle` cells are framed."""
    across = part_of(columns, [column for _, column in idle], MOST_COLUMNS).tolist()
    down = part_of(rows, [row for row, _ in idle], MOST_ROWS).tolist()
    part = " (a part of the table)" * (len(across) < len(columns) or len(down) < len(rows))
    cells = [[float(gains(row, column)) for column in across] for row in down]
    none = not part and not any(1 in row for row in cells)
    return Table(
        down,
        across,
        cells,
        f"{caption}. 1 = a gain{part}{'. There is none, so any choice would do' * none}",
        "numbers",
        marked=[(row, column, Role.LIT) for row, column in idle],
        formula=formula,
        letters=letters,
    )
