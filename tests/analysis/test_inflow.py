"""The backward search misses no real pipe. It is let loose on pictures that fit one given pair."""

import random
from itertools import pairwise

from tests.instances import hard_instances
from tests.replay import scheme
from tripath_certificates.certificate import OPERATIONS
from tripath_certificates.graph import Graph
from tripath_verifier.analysis.cases import Cases
from tripath_verifier.analysis.inflow import Inflow, Sources
from tripath_verifier.analysis.picture import ONE_VERTEX, Picture
from tripath_verifier.kernel.operations import applicable
from tripath_verifier.replay import tokens


def fits(picture, real, image):
    """Whether `image` extends to a one-to-one map that takes the picture's paths and orders to real ones."""
    todo = [(side, path) for side in "qr" for path in picture.paths(side)]

    def extend(image, todo):
        if not todo:
            return all(len(scheme.on(real["r"], image[v])) in orders for v, orders in picture.orders.items())
        side, path = next(item for item in todo if image.keys() & item[1])
        target = scheme.on(real[side], next(image[v] for v in path if v in image))
        for way in (target, target[::-1]) if len(target) == len(path) else ():
            wider = dict(zip(path, way, strict=True)) | image
            one_to_one = len(set(wider.values())) == len(wider)
            rest = [item for item in todo if item != (side, path)]
            if one_to_one and tuple(map(wider.get, path)) == way and extend(wider, rest):
                return True
        return False

    return extend(image, todo)


def most_into(runs, tails):
    return int(tokens.TOKEN * max(sum(pipe[3] for pipe in pipes if pipe[2] in tails) for _, _, pipes in runs))


def test_the_search_finds_what_each_real_path_can_receive_and_no_more(monkeypatch):
    amounts = set()
    for partition, reference in scheme.random_pairs(100, seed=4):
        real, runs = {"q": partition, "r": reference}, list(scheme.runs(partition, reference))
        for path in reference:
            if most := most_into(runs, path):
                # The tightest limits that are true, so that a cut too many shows.
                per_tail = max(most_into(runs, [v]) for v in path)
                per_edge = max((most_into(runs, edge) for edge in pairwise(path)), default=0)
                assert found(monkeypatch, real, path, most - 1, per_tail, per_edge) == {most}
                assert found(monkeypatch, real, path, most) == set()
                amounts.add(most)
    assert amounts >= {1, 2, 3, 4}


def found(monkeypatch, real, path, *room_and_limits):
    image = dict(enumerate(path))
    monkeypatch.setattr(Picture, "broken_premise", lambda self, _: None if fits(self, real, image) else "no")
    inflow = Inflow(Cases((), 10**6), Sources((3,), (2,)), tuple(image), *room_and_limits)
    excesses = inflow.excesses(ONE_VERTEX.with_path("r", tuple(image)))
    return {amount for case, amount in excesses if fits(case, real, image)}


def test_an_operation_that_applies_to_a_part_applies_to_the_whole():
    """This is what allows a case to be closed for every graph that contains it."""
    rng, seen = random.Random(5), set()
    for graph, paths in hard_instances(400):
        owner = {v: path for path in paths for v in path}
        kept = [(u, v) for u, v in graph.edges() if rng.random() < 0.9 or v in scheme.next_to(owner[u], u)]
        part = applicable(Graph.numbered(graph.n, kept), [path for path in paths if rng.random() < 0.9])
        assert part.keys() <= applicable(graph, paths).keys()
        seen.update(part)
    assert seen == set(OPERATIONS)
