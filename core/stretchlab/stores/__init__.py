"""Tables of distances and paths, as oracles and spanners keep them."""
