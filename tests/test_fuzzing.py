"""No input ends in a traceback."""

import pytest

import tutor
from tests.support import fuzzing


@pytest.mark.parametrize("attempt", [fuzzing.try_expression, fuzzing.try_exercise])
def test_a_damaged_exercise_is_solved_or_refused_in_one_line(attempt):
    outcomes = [attempt(seed) for seed in range(400)]
    refusals = [str(outcome) for outcome in outcomes if isinstance(outcome, tutor.InputError)]
    assert 10 < len(refusals) < len(outcomes) - 10
    assert all(refusal.startswith("exercise:") and "\n" not in refusal for refusal in refusals)


def test_a_damaged_working_is_marked_to_the_end():
    statuses = {mark.status for seed in range(170, 290) for mark in fuzzing.try_working(seed).lines}
    assert statuses == {"correct", "wrong", "carried", "note", "unread"}
