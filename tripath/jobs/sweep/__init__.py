"""Checking every graph of a family, in shards that any number of processes can share.

`run.sweep` is the entry. A source cuts the family into shards, an executor turns each into a tally,
and the tallies are added in the shards' order, so the result never depends on who finished first.
"""
