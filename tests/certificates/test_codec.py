import json
from dataclasses import replace

import pytest

from tests.certificates.sample import SAMPLE, WITH_CUTS
from tripath_certificates import codec
from tripath_certificates.certificate import Bound, Certificate, Weights
from tripath_certificates.codec import dumps, loads, to_dict
from tripath_certificates.errors import InputError

TEXT = r"""{
 "format": "tripath-certificate",
 "version": 1,
 "graph": {
  "vertices": 3,
  "edges": 0,
  "sha256": "0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef"
 },
 "partition": [
  ["a", "b"],
  ["\u00e9"]
 ],
 "barrier": [
  "a",
  "b"
 ],
 "near_misses": {
  "3-0-by-0-2": [
   {"site": ["a", "b"], "blockers": [["c", "d"], ["e", "f"]]}
  ],
  "4-1-by-1-3": []
 },
 "bound": {
  "paths": 2,
  "weights": {
   "denominator": 3,
   "numerators": [
    -1,0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,
    19,20
   ]
  },
  "refutations": [
   {
    "component": "a",
    "at_most": 1,
    "weights": {
     "denominator": 1,
     "numerators": [
      0
     ]
    },
    "proof": [
     "1 0",
     "0"
    ]
   }
  ],
  "separator": [
   "b"
  ]
 },
 "optimum": [
  ["b", "a"],
  []
 ]
}
"""


def test_the_text_of_a_certificate():
    assert dumps(SAMPLE) == TEXT
    assert loads(TEXT, "c.json") == SAMPLE
    assert to_dict(SAMPLE) == json.loads(TEXT)


def test_the_public_names():
    assert [getattr(codec, name) for name in codec.__all__] == [dumps, codec.from_dict, loads, to_dict]


def test_an_absent_section_is_left_out_and_an_empty_one_is_not():
    bare = Certificate(SAMPLE.graph, ())
    assert list(to_dict(bare)) == ["format", "version", "graph", "partition"]
    for certificate in (bare, replace(bare, barrier=(), near_misses={}, bound=Bound(0, Weights(1, ())))):
        assert loads(dumps(certificate), "c.json") == certificate


@pytest.mark.parametrize(
    "name",
    ["", '"', "\\", "a\nb", "\x00\x1b", "\u2028", "\U0001f600", "\ud800", "\udc00\ud800", "site", "]["],
)
def test_any_name_comes_back_from_ascii(name):
    certificate = replace(SAMPLE, partition=((name, name), (name,)), barrier=(name,))
    assert loads(dumps(certificate).encode("ascii").decode(), "c.json") == certificate


@pytest.mark.parametrize("name", ["\ud800\udc00", "a\udbff\udfff"])
def test_a_name_that_would_come_back_as_another_is_refused(name):
    with pytest.raises(InputError, match=r"^a vertex name holds a pair of surrogate code points, which JSON"):
        dumps(replace(SAMPLE, partition=(("a", name),)))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXT[:-30], "c.json, line 52, column 2: not valid JSON: Unterminated string starting here"),
        (TEXT.replace('"edges"', '"vertices"'), "c.json, line 6, column 3: the key 'vertices' is repeated"),
        (TEXT.replace('"paths": 2', '"paths": 2.0'), "c.json: $.bound.paths: expected an integer"),
    ],
    ids=["cut short", "repeated key", "float"],
)
def test_loading_is_strict(text, message):
    with pytest.raises(InputError) as caught:
        loads(text, "c.json")
    assert str(caught.value).startswith(message)


def test_a_cut_has_a_line_of_its_own_and_makes_the_format_2():
    text = dumps(WITH_CUTS)
    assert '\n   {"modulus": 2, "multiplier": 1, "vertices": ["a", "a"], "earlier": [0]}\n' in text
    assert (to_dict(WITH_CUTS)["version"], loads(text, "c.json")) == (2, WITH_CUTS)
    with pytest.raises(InputError, match="bound: unknown key 'cuts'"):
        loads(text.replace('"version": 2', '"version": 1'), "c.json")


def test_format_2_need_not_have_cuts():
    assert loads(dumps(SAMPLE).replace('"version": 1', '"version": 2'), "c.json") == SAMPLE
