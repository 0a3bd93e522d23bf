"""The tests' own VIPR checker refuses what it should, so that its verdict on an export means something."""

import pytest

from tests.export.literal_vipr import Refused, check
from tests.export.making import needs, printed

# 2x + 2y ≥ 1 in integers needs x + y ≥ 1: by rounding, and again by branching on x.
PROOF = """% a comment
VER 1.0
VAR 2 x y
INT 2 0 1
OBJ min 2 0 1 1 1
CON 3 2
X G 0 1 0 1
Y G 0 1 1 1
C G 1 2 0 2 1 2
RTP range 1 1
SOL 1 s 1 0 1
DER 6
low L 0 1 0 1 { asm } -1
some G 1 1 1 1 { rnd 2 2 1/2 3 -1 } -1
left G 1 OBJ { lin 2 0 1 4 1 } -1
high G 1 1 0 1 { asm } -1
right G 1 OBJ { lin 2 1 1 6 1 } -1
both G 1 OBJ { uns 5 3 7 6 } -1
"""

FAULTS = [
    ("range 1 1", "range 2 2", "lower bound not derived"),
    ("range 1 1", "range 0 0", "upper bound not met"),
    ("s 1 0 1", "s 0", "infeasible solution"),
    ("s 1 0 1", "s 1 0 1/2", "fractional solution"),
    ("INT 2 0 1", "INT 1 0", "cannot be rounded"),
    ("INT 2 0 1", "INT 1 1", "the branches leave a gap"),
    ("2 1/2 3 -1", "2 1/4 3 -1/2", "cannot be rounded"),
    ("2 1/2 3 -1", "2 2/4 3 -1", "not in lowest terms"),
    ("2 1/2 3 -1", "2 1/2 3 1", "mixed senses"),
    ("{ rnd", "{ lin", "step does not follow"),
    ("lin 2 0 1 4 1", "lin 1 4 1", "step does not follow"),
    ("lin 2 0 1 4 1", "lin 2 0 1 5 1", "bad index"),
    ("lin 2 0 1 4 1", "lin 2 4 1 4 1", "repeated index"),
    ("high G 1", "high G 2", "the branches leave a gap"),
    ("both G 1", "both G 2", "a branch does not reach it"),
    ("uns 5 3 7 6", "uns 5 6 7 3", "assumptions are left"),
    ("both G", "left G", "repeated name"),
    ("CON 3 2", "CON 3 3", "bounds must come first"),
    ("DER 6", "DER 5", "goes on too long"),
    ("DER 6", "DER 7", "cut short"),
]


def test_a_true_proof():
    assert check(PROOF).range == (1, 1)


@pytest.mark.parametrize(("old", "new", "reason"), FAULTS)
def test_each_fault(old, new, reason):
    with pytest.raises(Refused, match=reason):
        check(PROOF.replace(old, new))


@needs("viprchk")
def test_viprchk_reads_the_format_in_the_same_way(folder):
    (folder / "p.vipr").write_text(PROOF)
    assert "Successfully verified optimal value range [1, 1]" in printed("viprchk", "p.vipr")
