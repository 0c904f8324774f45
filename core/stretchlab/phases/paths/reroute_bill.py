"""What reroutes add to the bill: a piece of a route is nearly shortest, and roots add up slowly."""

import math
from collections.abc import Sequence

from stretchlab.base.wording import num, plural
from stretchlab.phases.paths.offers import Offer
from stretchlab.phases.paths.rate import Rate
from stretchlab.phases.paths.reroute_parts import shared_ends
from stretchlab.phases.paths.rerouting import History
from stretchlab.trace import Moment, Role, Walk, chip, term
from stretchlab.trace.diagrams import Leg, Pile, Piles, Straightened

MOST_PURCHASES = 5


def argue_piece(history: History | None, rate: Rate) -> list[Moment]:
    """On the piece in which a rerouted path differs from its shortest path."""
    if history is None:
        return []
    path, route, count = (
        history.reroutes[0].old.walk.tolist(),
        history.last.walk.tolist(),
        len(history.reroutes),
    )
    head, tail = shared_ends(path, route)
    piece, direct = route[head : len(route) - tail], path[head : len(path) - tail]
    says = (
        f"After {plural(count, 'reroute')}, this route is at most {4 * count} longer than a shortest path. "
        f"So is any piece of it, such as that from x = {chip(piece[0])} to y = {chip(piece[-1])}."
    )
    because = (
        f"Swap the piece for a shortest way. If that saved more than {4 * count}, the result would be "
        f"shorter than a shortest path. No route has more than {plural(rate.reroutes or 0, 'reroute')}."
    )
    legs = [
        Leg(piece, f"piece: {len(piece) - 1}", Role.DETOUR),
        Leg(direct, f"x to y: {len(direct) - 1}", Role.EXACT),
    ]
    formula = [
        f"{term('piece', Role.DETOUR)} ≤ {term('d(x, y)', Role.EXACT)} + 4 × reroutes",
        f"{term(len(piece) - 1, Role.DETOUR)} ≤ {term(len(direct) - 1, Role.EXACT)} + 4 × {count}",
    ]
    diagram = Straightened(path, legs, formula=formula, letters={"x": piece[0], "y": piece[-1]})
    shows = [Walk(Role.EXACT, path, "Shortest path"), Walk(Role.DETOUR, route, "Its last route")]
    return [Moment(says, shows, because, diagram=diagram, claim="route-piece")]


def argue_sum_of_roots(purchases: Sequence[Offer]) -> Moment:
    """Cauchy–Schwarz, as each root beside the root of the mean value."""
    count, gains = len(purchases), sum(offer.value for offer in purchases)
    mean, shown = math.sqrt(gains / count), purchases[:MOST_PURCHASES]
    piles = [
        Pile(
            f"Purchase {number}: √{offer.value}",
            math.sqrt(offer.value),
            (offer.value / mean + mean) / 2,
            f"at most ({offer.value}/a + a)/2",
        )
        for number, offer in enumerate(shown, 1)
    ]
    says = (
        f"A purchase pays by the root of its value. With p = {plural(count, 'purchase')} and g = "
        f"{plural(gains, 'gain')}, the roots add up to at most √(p·g), as if all values were equal."
    )
    because = (
        f"Let a = √(g/p) ≈ {num(mean)}. Since (√value − a)² ≥ 0, each root is at most (value/a + a)/2. Those "
        "caps add up to (g/a + p·a)/2 = √(p·g). This is the Cauchy–Schwarz inequality."
    )
    total = sum(math.sqrt(offer.value) for offer in purchases)
    roots = " + ".join(f"√{offer.value}" for offer in shown) + " + …" * (count > len(shown))
    formula = ["sum of √value ≤ √(p × g)", f"{roots} ≤ √({count} × {gains})"]
    diagram = Piles(
        piles, ("All roots", f"{num(total)}, of at most {num(math.sqrt(count * gains))}"), formula=formula
    )
    shows = [Walk(Role.ADDED, offer.walk, "Route bought") for offer in shown]
    return Moment(says, shows, because, diagram=diagram, claim="sum-of-roots")
