import json
import random

import pytest

from tripath_certificates.errors import InputError
from tripath_certificates.strict_json import decode, parse

TOO_DEEP = "past the limit on nesting (64); TRIPATH_MAX_NESTING raises it"
TOO_LONG = "past the limit on integer-digits (40); TRIPATH_MAX_INTEGER_DIGITS raises it"
LONGEST = "9" * 40


def refusal(text):
    with pytest.raises(InputError) as caught:
        parse(text, "f.json")
    return str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        '{"a": [1, -2.5e3, true, null, "NaN"], "b": {"a": {}}}',
        f"[{LONGEST}, -{LONGEST}, 0.{LONGEST}1]",
        "[" * 64 + "]" * 64,
        "[" + "[], {}, " * 100 + "0]",
        '["' + "[" * 100 + '"]',
        r'["\"' + "[" * 100 + '"]',
        r'["\\", "é' + "{" * 100 + '"]',
        r'"\ud800"',
        '"\ud800"',
    ],
)
def test_plain_json_is_read_as_usual(text):
    assert repr(parse(text, "f.json")) == repr(json.loads(text))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1, column 1: not valid JSON: Expecting value"),
        ('{"a": 1,\n\n "b": }', "line 3, column 7: not valid JSON: Expecting value"),
        ("\n[1] 2", "line 2, column 5: not valid JSON: Extra data"),
        ('[\\\\ \\"]', "line 1, column 2: not valid JSON: Expecting value"),
        ('["a', "line 1, column 2: not valid JSON: Unterminated string starting here"),
        ("[" + "[], {}, " * 99 + "X, NaN]", "line 1, column 794: not valid JSON: Expecting value"),
        ("[" * 64 + "X, NaN]", "line 1, column 65: not valid JSON: Expecting value"),
        ('{"a": 1, "a": 1}', "line 1, column 10: the key 'a' is repeated"),
        ('{"a": 1, "\\u0061"\n: 2}', "line 1, column 10: the key 'a' is repeated"),
        ('{"a": {"a": "b", "b": []}, "b": 0, "a": 2}', "line 1, column 36: the key 'a' is repeated"),
        (f'{{"{"k" * 70}": 0,\n"{"k" * 70}": 0}}', f"line 2, column 1: the key '{'k' * 60}' is repeated"),
        ('["NaN", 1.5, NaN]', "line 1, column 14: NaN is not a finite number"),
        ("[Infinity]", "line 1, column 2: Infinity is not a finite number"),
        ("[-Infinity]", "line 1, column 2: -Infinity is not a finite number"),
        ("[-1e999]", "line 1, column 2: -1e999 is not a finite number"),
        ("1" * 400 + ".0", f"line 1, column 1: {'1' * 60} is not a finite number"),
        (f'["{LONGEST}9", {LONGEST},\n{LONGEST}9]', f"line 2, column 1: {TOO_LONG}"),
        (f"[0.{LONGEST}9,\n-{LONGEST}9]", f"line 2, column 2: {TOO_LONG}"),
        ("9" * 100_000, f"line 1, column 1: {TOO_LONG}"),
        ("[" * 65 + "]" * 65, f"line 1, column 65: {TOO_DEEP}"),
        ("[" * 1_000_000, f"line 1, column 65: {TOO_DEEP}"),
        ('{"a":' * 65, f"line 1, column 321: {TOO_DEEP}"),
        ('["]]]", "", ' + "[" * 64, f"line 1, column 76: {TOO_DEEP}"),
        (r'["\\", "\"", ' + "[" * 64, f"line 1, column 77: {TOO_DEEP}"),
        ("[[], {}, " + "[" * 64, f"line 1, column 73: {TOO_DEEP}"),
        ("[]" + "[" * 65, f"line 1, column 67: {TOO_DEEP}"),
        ("]" + "[" * 66, f"line 1, column 66: {TOO_DEEP}"),
    ],
    ids=lambda value: ascii(value[:24]),
)
def test_a_refusal_gives_the_place_and_the_cause(text, message):
    assert refusal(text) == f"f.json, {message}"


def test_only_utf_8_is_decoded():
    assert decode("\ufeffé".encode(), "c") == "é"
    with pytest.raises(InputError) as refusal:
        decode(b"\n[\n\xe9\n", "c")
    assert str(refusal.value) == "c, line 3: this is not UTF-8 text, or is compressed"
    with pytest.raises(InputError, match=r"^c, line 1: .* compressed; unpack it$"):
        decode(b"\xff", "c", "; unpack it")


def test_the_limits_can_be_changed(monkeypatch):
    monkeypatch.setenv("TRIPATH_MAX_NESTING", "2")
    monkeypatch.setenv("TRIPATH_MAX_INTEGER_DIGITS", "50")
    assert parse(f"[[{'9' * 50}]]", "f.json") == [[10**50 - 1]]
    assert "column 3: past the limit on nesting (2)" in refusal("[[[]]]")


def test_limits_raised_past_pythons_own_still_give_an_input_error(monkeypatch):
    monkeypatch.setenv("TRIPATH_MAX_NESTING", "1000000")
    monkeypatch.setenv("TRIPATH_MAX_INTEGER_DIGITS", "1000000")
    assert refusal("9" * 5000).startswith("f.json: Exceeds the limit")
    assert refusal("[" * 30_000).startswith("f.json: maximum recursion depth")


def test_damaged_text_is_read_as_usual_or_refused_with_a_place(monkeypatch):
    monkeypatch.setenv("TRIPATH_MAX_NESTING", "2")
    pieces = [
        "[",
        "[",
        "]",
        "]",
        "{",
        "}",
        '"',
        '"a"',
        '"a":',
        "\\",
        ",",
        "1",
        "e999",
        ".",
        "-",
        "NaN",
        "\n",
        "é",
    ]
    rng = random.Random(0)
    read = 0
    for _ in range(3000):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            assert parse(text, "f.json") == json.loads(text)
            read += 1
        except InputError as error:
            assert str(error).startswith("f.json, line ")
    assert read > 50
