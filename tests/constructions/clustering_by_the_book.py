"""The rules of the clustering spanners, written slowly and plainly on NetworkX graphs."""

import networkx as nx


def table_paths(graph):
    d, paths = dict(nx.all_pairs_shortest_path_length(graph)), []
    for _, u, v in sorted((d[u][v], u, v) for u in graph for v in d[u] if u < v):
        paths.append(path := [u])
        while path[-1] != v:
            path.append(min(y for y in graph[path[-1]] if d[y][v] < d[path[-1]][v]))
    return paths
