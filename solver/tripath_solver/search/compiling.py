"""numba, imported only for work that repays the wait."""

import sys
from collections.abc import Callable
from functools import cache
from inspect import isfunction
from typing import Any

Loop = Callable[..., None]


@cache
def compiled(loop: Loop) -> Loop:
    """`loop` in machine code, with the private functions of its module inlined."""
    import numba
    from numba.extending import register_jitable

    # The loops allocate nothing, and reference counts on their arrays would double their time.
    options: dict[str, Any] = {"_nrt": False, "error_model": "numpy"}
    jitable: Any = register_jitable
    for name, helper in vars(sys.modules[loop.__module__]).items():
        if name.startswith("_") and isfunction(helper):
            jitable(forceinline=True, **options)(helper)

    machine_code: Loop | None = None

    def run(*arguments: object) -> None:
        nonlocal machine_code
        if machine_code is None:
            typeof: Any = numba.typeof
            signature = tuple(map(typeof, arguments))
            try:
                machine_code = numba.njit(signature, cache=True, **options)(loop)
            except (OSError, RuntimeError):  # nowhere to keep the cache
                machine_code = numba.njit(signature, **options)(loop)
        machine_code(*arguments)

    return run
