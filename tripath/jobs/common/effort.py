"""How hard a job may try, and how it is watched."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

SMALL = 60  # vertices; up to here the exact optimum and the replay come unasked


@dataclass(frozen=True)
class Effort:
    seed: int = 0
    time_limit: float | None = None  # seconds, from when this was made
    conflicts: int | None = None  # for each component of an exact search; None leaves it to us
    interrupted: Callable[[], bool] = lambda: False
    show: Callable[[str], None] = lambda text: None
    certificate_version: int | None = None  # 1 keeps cuts out of the bound
    started: float = field(default_factory=time.monotonic)

    def remaining(self, share: float = 1.0) -> float | None:
        """The seconds left of the first `share` of the time limit."""
        if self.time_limit is None:
            return None
        return max(0.0, self.started + share * self.time_limit - time.monotonic())

    def spent(self, share: float = 1.0) -> bool:
        return self.interrupted() or self.remaining(share) == 0
