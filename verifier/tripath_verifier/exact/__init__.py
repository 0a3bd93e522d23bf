"""The exact optimum: partitions decoded from SAT models, and refutations that the kernel has checked."""

from tripath_verifier.exact.search import (
    CHEAP_COMPONENT,
    CHEAP_CONFLICTS,
    CONFLICTS,
    Closer,
    Optimum,
    optimum,
)

__all__ = ["CHEAP_COMPONENT", "CHEAP_CONFLICTS", "CONFLICTS", "Closer", "Optimum", "optimum"]
