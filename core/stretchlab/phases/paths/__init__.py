"""Greedy clusters, and the shortest paths that are priced, hit, bought or rerouted between them."""
