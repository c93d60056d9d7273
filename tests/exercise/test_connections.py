import math

import pytest

import tutor
from tests.support import bundled, solved

HANGING = "joints: {A: [0, 0], P: [3, -2], B: [6, 0], C: [3, 2]}\nloads: [{at: P, force: 8, direction: down}]\n"
LEVERS = "joints: {A: [0, 0], B: [2, 0], C: [4, 0], D: [4, 2]}\nbodies: {low: [A, B, C], high: [C, D]}\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (HANGING + "contacts: {S: {part: P, direction: up, friction: -0.2}}", "cannot be negative"),
        (HANGING + "ropes: {T: {through: [A, P, B], length: 5}}", "too short"),
        (HANGING + "ropes: {T: {through: [A, P, B], length: 9}}", "slack"),
        (HANGING + "ropes: {T: {through: [A, P, B], friction: {P: 0.2}}}", "must be fixed"),
        (HANGING + "ropes: {T: {through: [P, C, B], turns: {C: 1}}}", "turns go with friction"),
        (HANGING + "ropes: {T: {through: [P, C, B], friction: {C: 0.2}, turns: {C: 0.75}}}", "give the whole angle"),
        (HANGING + "ropes: {T: {through: [P, C, B], friction: {C: 0.2}, wrap: {C: 270}}}", "nearest .* is 236.3°"),
        (HANGING + "ropes: {T: {through: [P, C, B], friction: {C: 0.2}, wrap: {C: -90}}}", "more than nought"),
        (HANGING + "ropes: {T: {through: [P, C, B], friction: {C: 1}, wrap: {C: 9}, turns: {C: 1}}}", "leave out"),
        (HANGING + "ropes: {T: [P, C, P]}\npulleys: {C: 0.2}", "doubles straight back"),
        (HANGING + "springs: {PC: {k: 5}}", "free length"),
        (HANGING + "contacts: {S: {part: P}}", "direction of its normal"),
        (LEVERS + "contacts: {B: {part: low, against: high, direction: up}}", "B is no point of high"),
        (LEVERS + "contacts: {C: {part: low, against: low, direction: up}}", "cannot touch itself"),
    ],
)
def test_bad_connections_are_refused_on_their_line(text, cause):
    with pytest.raises(tutor.InputError, match=f":3: .*{cause}"):
        solved(text)


@pytest.mark.parametrize(
    ("wrap", "degrees", "radius", "offset"),
    [("90", 90, 0, 0), ("270", 270, 0, 0), ("630", 630, 0, 0), ("450", 450, 0.3, -0.3), ("3*pi/2 rad", 270, 0.3, 0.3)],
)
def test_a_stated_wrap_picks_the_side_of_the_drum(wrap, degrees, radius, offset):
    answers = solved(f"""symbols: [P]
joints: {{W: [{offset}, -2], D: [0, 0], H: [3, {-offset}]}}
pulleys: {{D: {radius}}}
ropes: {{T: {{through: [W, D, H], friction: {{D: 0.3}}, wrap: {{D: {wrap}}}}}}}
loads: [{{at: W, force: 500, direction: down}}, {{at: H, force: P, direction: right}}]
range: P""").answers
    ratio = math.exp(0.3 * math.radians(degrees))
    assert (answers["P_min"].value, answers["P_max"].value) == pytest.approx((500 / ratio, 500 * ratio))


def test_too_many_rough_contacts_are_a_stated_limit():
    contacts = ", ".join(f"S{index}: {{part: P, direction: {60 + index}, friction: 0.2}}" for index in range(13))
    with pytest.raises(tutor.InputError, match="more than 12 rough contacts"):
        solved(f"{HANGING}contacts: {{{contacts}}}")


def test_a_load_where_two_bodies_touch_names_its_body():
    contact = "contacts: {C: {part: low, against: high, direction: up}}\n"
    with pytest.raises(tutor.InputError, match="say which body"):
        solved(f"{LEVERS}{contact}loads: [{{at: C, force: 1, direction: down}}]")


def test_a_particle_has_no_moments_and_no_anchors_reactions():
    solution = bundled("two-cords")
    assert list(solution.answers) == ["T1", "T2"]
    assert "T1/sin 135° = T2/sin 120° = 120/sin 105°" in tutor.render(solution, "text")
    assert "ΣM" not in tutor.render(bundled("two-cylinders"), "text")


def test_a_rope_tied_to_its_own_frame_leaves_the_reactions_as_for_a_plain_load():
    joints = "joints: {A: [0, 0], E: [0, 2], D: [0, 1], C: [3, 1], W: [3.25, -1]}\nbodies: {post: [ADE, DC]}\n"
    rope = (
        "ropes: {T: [E, C, W]}\npulleys: {C: 0.25}\nsupports: {A: fixed}\nloads: [{at: W, force: 4, direction: down}]"
    )
    answers = solved(joints + rope).answers
    assert [answers[name].value for name in ("A_x", "A_y", "M_A")] == pytest.approx([0, 4, 4 * 3.25])


def test_a_spring_that_sets_its_own_position():
    springs = "springs: {AC: {k: 50, free: 3}, BC: {k: 50, free: 3}}\nloads: [{at: C, force: 160, direction: down}]"
    answers = solved(f"unknowns: [y]\njoints: {{A: [-3, 0], B: [3, 0], C: [0, -y]}}\n{springs}").answers
    assert (answers["y"].value, answers["F_AC"].value) == (4, 100)


def test_a_running_pulley_between_level_ends():
    rope = "ropes: {T: {through: [A, P, B], length: 8}}\nloads: [{at: P, force: 10, direction: down}]"
    answers = solved(f"unknowns: [y]\njoints: {{A: [0, 0], P: [3, -y], B: [6, 0]}}\n{rope}").answers
    assert (answers["y"].value, answers["T"].value) == pytest.approx((math.sqrt(7), 20 / math.sqrt(7)))
