"""Each notation, on the king post: A_x = −16, A_y = 6, R_B = 18, AC = −10, AD = BD = CD = 24, BC = −30."""

import pytest

import tutor

KING_POST = tutor.load("king-post-wind")


def marks(text):
    return tutor.check(KING_POST, text).lines


# Each holds a number that is true, and that the test also spoils.
NOTATIONS = [
    "F_{CB} = -30", "Tbc = 30 kN (C)", "N_BC = 30 kN comp.", "BC = 30kN C", "F(BC) = -30", "F_B-C = -30", "FBC≈−30 KN",
    r"$F_{B C}=-30 \mathrm{~kN}$", r"\[ F_{BC} = \frac{-18}{0.6} = 30\,\text{kN (C)} \]", "**F_BC = -30 kN**",
    r"\begin{aligned} F_{BC} &= -18/0.6 \\ &= -30 \end{aligned}", "F<sub>BC</sub> = -30", "F_BC = -30,000 N",
    "F_BC = -30,0 kN", "F_BC = -30 000 N", "The force in BC is 30 kN, compression.", "BC: 30 kN (C)", "BC 30 C",
    "| BC | 30 | compression |", "compression in BC = 30 kN", "-30 = F_BC", "1) F_BC = -30   (ii)", "- F_BC = -30",
    "18 + F_BC sin36.87^0 = 0; F_BC = -30", "30x0.6 = By", "V_B = 30·sin 36°52'", "RB = 30(3/5) kN ↑", "B = 30*.6",
    "Reaction at B = 30 × 3/5", "H_A = 30 - 14 = 16 kN to the left", "∑F_y = 0 = R_B − 30 sin(atan(3/4))",
    "+↺ ΣM_A = 0; By(4 m) − (30 kN)(0.6)(4 m) = 0", "Ay = 6 kN By = 30 - 12 kN", "F_BD = 30 cos(0.6435)",
    "θ = tan⁻¹(¾); F_BD = 30cosθ", "F_BC,x = 30 × 0.8", "F_BD = 30 × DB/BC", "|F_BC| = 30", "F_BD = √(30² − 18²)",
    "F_BD = 30 cos ∠DBC", "By = 30 times 0.6", "F_BD = 30 ×\n0.8", "F_BC\n= -30",
    r"$F _ { B C } = - \frac { 1 8 } { 0 . 6 } = - 30 \mathrm { ~ k N }$", r"\hline B C & 30 & \text { C } \\",
    r"F _ { B D } = 30 \operatorname { c o s } 3 6 . 8 7 ^ { \circ }", "BC & 30 & C", r"\( F_{B D} = 30 D B / B C \)",
    "\\ell = 2.5\nF_{BD} = 30 \\cdot 2/\\ell", "Let Q1 = force in BC, Q2 = force in BD\nQ1 = 30 kN (C)",
    "Let X and Y be the forces in BD and BC.\nY = 30 kN (C)", "Let the force in member BC be Q.\nQ = 30 kN (C)",
    "(BC)h = 30 × 0.8", "~~F_BC = 12~~ F_BC = -30", "F_BD = 10 + 20 = 30 × 0.8 = 24", "vert comp = 30 × 0.6 = 18 kN",
    "3 BC 30 Compression", "BC ........ 30 kN (C)", "Ans:- F_BD = 30 × 0.8", "a) F_BD = 24 kN b) F_BC = -30 kN",
    "F_BD = 30 cos(tan-1 (3/4))", "| Member | AC | BC |\n| Force (kN) | 10 | 30 |",
    "Let V1 be the reaction at B\nV1 = 30 × 0.6",
]  # fmt: skip


@pytest.mark.parametrize("text", NOTATIONS)
def test_a_true_line_is_correct_and_a_false_one_is_not(text):
    assert marks(text)[-1].status == "correct"
    assert "wrong" in {mark.status for mark in marks(text.replace("30", "37"))}


@pytest.mark.parametrize(
    "text",
    [
        "Assume AC is in tension.", "If AD were in compression it could buckle", "The moment of F_AC = 36 about B",
        "(1) - 2 x (2):", "F_AC = ?", "m + r > 2j", "M = F × d", "Divide by 0.6", "---", "ΣFx = 0, ΣFy = 0",
        "The joints are A (0, 0), B (4, 0)", "- 27 -", r"\begin{aligned}", "$$", "F_AC = 3 (crossed out)", "Page 2/3",
    ],
)  # fmt: skip
def test_prose_is_only_a_note(text):
    assert marks(text)[0].status == "note"


@pytest.mark.parametrize(
    "text", ["F_AC = -1O kN", "F_AC = (6/0.6", "6 + F_AC 0.6 ~~ %", "F_AC = = ^", r"F_AC = \input{x}"]
)
def test_debris_is_unread_and_the_rest_goes_on(text):
    assert [mark.status for mark in marks(f"{text}\nF_BC = -30")] == ["unread", "correct"]


def test_an_unknown_command_spoils_no_piece_of_its_equation():
    (mark,) = marks(r"F_{AC} \frac{1.5}{\wp} + A_y = 0")
    assert mark.status == "unread"
    assert "\\wp" in mark.message


@pytest.mark.parametrize(
    ("text", "truth"), [("F_BC = 30 kN (T)", "compression"), ("CD = 24 C", "tension"), ("BC is a tie", "compression")]
)
def test_a_wrong_sense_is_put_right(text, truth):
    assert f"it is a {truth}" in marks(text)[0].message


@pytest.mark.parametrize(("natures", "status"), [("C | T", "correct"), ("C | C", "wrong")])
def test_a_table_with_the_members_along_its_top(natures, status):
    assert marks(f"Member | BC | CD\nForce | 30 | 24\nNature | {natures}")[-1].status == status


@pytest.mark.parametrize("text", ["(+ tension, − compression)", "Rows 2 and 3: compression", "XY 12 compression"])
def test_a_stray_sense_is_not_pinned_on_the_last_force(text):
    assert marks(f"F_CD = 24 kN\n{text}")[-1].status != "wrong"


def test_an_unknown_name_gets_the_nearest():
    assert "Did you mean F_CD?" in marks("F_CDD = 24")[0].message


@pytest.mark.parametrize(
    ("text", "status"),
    [("AC = 2.5 m", "correct"), ("AC = 2.4 m", "wrong"), ("∠CAD = 36.9°", "correct"), ("angle CAD = 30°", "wrong")],
)
def test_geometry_is_checked_and_is_no_answer(text, status):
    marking = tutor.check(KING_POST, text)
    assert marking.lines[0].status == status
    assert "F_AC" in marking.missing


def test_a_wrong_angle_is_one_slip():
    statuses = [mark.status for mark in marks("A_y = 6\nθ = 30°\n6 + F_AC sin θ = 0\nF_AC = -12")]
    assert statuses == ["correct", "wrong", "carried", "carried"]


def test_a_writer_may_give_a_symbol_a_value():
    marking = tutor.check(tutor.load("double-scissor"), "Take P = 10 kN\nF_BD = 14.9 kN (C)\nF_BF = 15 kN")
    assert [mark.status for mark in marking.lines] == ["correct", "correct", "wrong"]
