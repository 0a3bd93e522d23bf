"""A solver for `tripath sweep --solver` to find fault with. Its partitions are valid, but often poor."""

import json
import sys

from tripath.files.formats import graph6

for line in sys.stdin:
    graph = graph6.decode(line)
    free = set(range(graph.n))
    paths = []
    while free:
        path = [min(free)]
        while len(path) < 3 and (onward := free.intersection(graph.adj[path[-1]]).difference(path)):
            path.append(min(onward))
        free.difference_update(path)
        paths.append(path)
    print(json.dumps(paths))
