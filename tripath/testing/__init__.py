"""Assertions and hypothesis strategies for testing a 3-path partition solver of your own."""

from typing import TYPE_CHECKING

from tripath.testing.assertions import assert_local_optimum, assert_optimal, assert_valid, assert_within_ratio

if TYPE_CHECKING:
    from tripath.testing.strategies import graphs, hard_partitions

__all__ = [
    "assert_local_optimum",
    "assert_optimal",
    "assert_valid",
    "assert_within_ratio",
    "graphs",
    "hard_partitions",
]


def __getattr__(name: str) -> object:
    """The strategies are loaded on first use, since they alone need hypothesis."""
    if name not in __all__:
        raise AttributeError(f"module 'tripath.testing' has no attribute {name!r}")
    from tripath.testing import strategies

    return getattr(strategies, name)
