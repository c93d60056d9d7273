import pytest

import tutor
from tests.support.workings import exercise_named


def test_a_frames_reactions_are_scored_but_never_missing():
    marking = tutor.check(exercise_named("portal"), "A_x = 6 kN ←\nE_y = 8 kN ↑")
    assert "Answers right: 2 of 4" in tutor.render(marking)
    assert marking.missing == []


@pytest.mark.parametrize(
    ("exercise", "working", "right"),
    [
        ("three-pulls", "Rx = 11.9 N", 0),
        ("three-pulls", "Rx = -11.9 N", 1),
        ("three-pulls", "Rx = 11.9 N\nIt acts to the left", 1),
        ("three-pulls", "Rx = 70 cos 45 - 40 cos 20\nRx = 11.9 N", 1),
        ("three-pulls", "+← ΣFx = 11.9 N", 1),
        ("on-a-beam", "R_y = 40 kN", 1),
        ("on-a-beam", "M_A = 246 kNm", 0),
        ("on-a-beam", "Take anticlockwise as positive\nM_A = 246 kNm", 0),
        ("on-a-beam", "Take clockwise as positive\nM_A = 246 kNm", 1),
    ],
)
def test_a_part_of_a_resultant_needs_its_direction(exercise, working, right):
    marking = tutor.check(exercise_named(exercise), working)
    assert not marking.slips
    assert f"Answers right: {right} of" in tutor.render(marking)
    assert ("Say which way" in tutor.render(marking)) == (right == 0)


def test_geometry_is_no_answer():
    assert "F_AC" in tutor.check(exercise_named("king-post-wind"), "AC = 2.5 m").missing


@pytest.mark.parametrize(
    ("working", "right"),
    [
        ("AC = 10, BC = 30, AD = 24, BD = 24, CD = 24", 0),
        ("AC = 10 (C), BC = 30 c, AD = 24 T, BD = 24, CD = 24", 3),
        ("AC = -10, BC = -30, AD = 24, BD = 24, CD = 24", 5),
        ("Tension is positive.\nAD = 24", 1),
        ("BC = 30 kN\nso it is in compression", 1),
        ("AC = 10, BC = 30\nAC and BC are struts", 2),
    ],
)
def test_a_size_alone_is_not_a_whole_answer(working, right):
    marking = tutor.check(exercise_named("king-post-wind"), working)
    assert not marking.slips
    assert f"Answers right: {right} of 5" in tutor.render(marking)
