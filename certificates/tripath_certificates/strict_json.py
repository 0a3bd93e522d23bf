"""JSON that every reader takes the same way: no repeated key, no NaN or Infinity, nothing past a limit.

The standard parser does the work at full speed, but its hooks are not told where they are. So a
refusal is followed by a slower pass over the tokens, which finds the place.
"""

import json
import math
import re
from functools import lru_cache
from itertools import accumulate
from typing import Any

from tripath_certificates.errors import InputError
from tripath_certificates.limits import enforce, limit

_TOKEN = re.compile(
    r"""(?P<key>"(?:[^"\\]++|\\.)*+"(?=\s*+:)) | "(?:[^"\\]++|\\.)*+"?
    | (?P<open>[\[{]) | (?P<close>[\]}])
    | (?P<real>NaN|-?Infinity|-?[0-9]++(?=[.eE])(?:\.[0-9]++)?(?:[eE][-+]?[0-9]++)?) | (?P<digits>[0-9]++)""",
    re.VERBOSE,
)
_NOT_STRUCTURE = bytes(set(range(256)).difference(b'"[]{}'))
_STEP = {ord("["): 1, ord("{"): 1, ord("]"): -1, ord("}"): -1}


def decode(data: bytes | bytearray, source: str, advice: str = "") -> str:
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise InputError(f"{source}, line {line}: this is not UTF-8 text, or is compressed{advice}") from None


def parse(text: str, source: str) -> Any:
    """The value of `text`, or an InputError that names `source`, the place and the cause."""
    digits = limit("integer-digits")

    @lru_cache(maxsize=2**16)  # weights repeat, and equal ones that are one object are quicker to sum
    def integer(token: str) -> int:
        if len(token.lstrip("-")) > digits:
            raise ValueError("an integer is too long")
        return int(token)

    try:
        if _reaches_depth(text, limit("nesting") + 1):
            _refuse_first_fault(text, source)
        return json.loads(
            text, object_pairs_hook=_object, parse_int=integer, parse_float=_finite, parse_constant=_finite
        )
    except json.JSONDecodeError as error:
        cause = re.sub(" at$", " here", error.msg)  # the parser's own message goes on to give the place
        raise InputError(f"{_place(text, error.pos, source)}: not valid JSON: {cause}") from None
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        _refuse_first_fault(text, source)
        # Within our limits, which have been raised past Python's own.
        raise InputError(f"{source}: {error}") from None


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    value = dict(pairs)
    if len(value) < len(pairs):
        raise ValueError("a key is repeated")
    return value


def _finite(token: str) -> float:
    if not math.isfinite(value := float(token)):
        raise ValueError("a number is not finite")
    return value


def _reaches_depth(text: str, depth: int) -> bool:
    """Asked before parsing, since the parser recurses. Exact as far as the text is valid JSON."""
    unescaped = text.replace("\\\\", "").replace('\\"', "").encode("ascii", "ignore")
    marks = unescaped.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    brackets = b"".join(marks.split(b'"')[::2])
    return depth in accumulate(map(_STEP.__getitem__, brackets))


def _refuse_first_fault(text: str, source: str) -> None:
    nesting, digits = limit("nesting"), limit("integer-digits")
    decoder = json.JSONDecoder()
    keys: list[set[str]] = [set()]  # of the top level, then of each value that is still open
    for token in _TOKEN.finditer(text):
        kind, at = token.lastgroup, token.start()
        if kind == "open":
            if len(keys) > nesting:
                enforce("nesting", len(keys), _place(text, at, source))
            keys.append(set())
        elif kind == "close" and len(keys) > 1:
            keys.pop()
        elif kind == "key":
            key = decoder.raw_decode(text, at)[0]
            if key in keys[-1]:
                raise InputError(f"{_place(text, at, source)}: the key {key[:60]!r} is repeated")
            keys[-1].add(key)
        elif kind == "real" and not math.isfinite(float(token[0])):
            raise InputError(f"{_place(text, at, source)}: {token[0][:60]} is not a finite number")
        elif kind == "digits" and len(token[0]) > digits:
            enforce("integer-digits", len(token[0]), _place(text, at, source))


def _place(text: str, at: int, source: str) -> str:
    line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
    return f"{source}, line {line}, column {column}"
