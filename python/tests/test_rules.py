"""A rule means what Python computes. These run the same text in both, with Python's own parser."""

import math
import random

import pandas
import pytest

import nasch

FUNCTIONS = {name: getattr(math, name) for name in ("floor", "ceil", "sqrt", "exp", "log", "tanh")}
LENGTH, VMAX, STEPS = 60, 7, 6


def expression(draw, depth):
    """With no brackets but those of functions, so that the precedence is tried."""
    def inner():
        return expression(draw, depth - 1)

    def atom():
        return draw.choice(["v", "gap", "lead_v", "lead_gap", "back_v", "back_gap", "vmax", "p", "2", "3", "0.7"])

    def arithmetic():
        terms = [draw.choice(["", "", "-"]) + draw.choice([atom(), atom(), f"{atom()} ** 2"]) for _ in range(3)]
        signs = [draw.choice(["+", "-", "*", "// 2 +", "% 3 -", "/ 1.5 *", "% -4 +", "// 0.3 -"]) for _ in range(2)]
        return " ".join([terms[0], signs[0], terms[1], signs[1], terms[2]])

    def compared():
        return f" {draw.choice(['<', '<=', '>', '>=', '==', '!='])} ".join(
            draw.choice([arithmetic, atom])() for _ in range(draw.randint(2, 3)))

    if depth == 0:
        return arithmetic()
    return draw.choice([
        lambda: f"{arithmetic()} if {draw.choice(['', 'not '])}{compared()} else {inner()}",
        lambda: f"{compared()} {draw.choice(['and', 'or'])} not {compared()} {draw.choice(['and', 'or'])} {inner()}",
        lambda: f"{draw.choice(['floor', 'ceil', 'round', 'int', 'abs'])}({inner()}) - {arithmetic()}",
        lambda: f"{draw.choice(['min', 'max'])}({inner()}, {inner()}) * 2 ** -v",
        lambda: f"{draw.choice(['sqrt', 'log'])}(abs({inner()}) + 0.3) + tanh(0.1 * v) - exp(-{atom()})",
        lambda: f"[4, 0.5, vmax, -1][int({inner()}) % 7 - 3] + {atom()} {draw.choice(['in', 'not in'])} (4, 7, v)",
    ])()


def one_step(statements, cars):
    """From a list of (position, speed) in driving order, statement by statement for all cars."""
    gaps = [(cars[(car + 1) % len(cars)][0] - cell - 1) % LENGTH for car, (cell, _) in enumerate(cars)]
    names = [
        dict(FUNCTIONS, vmax=VMAX, p=0.25, v=speed, gap=gaps[car], back_v=cars[car - 1][1], back_gap=gaps[car - 1],
             lead_v=cars[(car + 1) % len(cars)][1], lead_gap=gaps[(car + 1) % len(cars)])
        for car, (_, speed) in enumerate(cars)]
    for statement in statements:
        for own, leader in zip(names, names[1:] + names[:1]):
            own["lead_x"] = leader.get("x")
        for own in names:
            exec(statement, own)
    return [((cell + own["v"]) % LENGTH, own["v"]) for (cell, _), own in zip(cars, names)]


@pytest.mark.parametrize("seed", range(6))
def test_random_rules_drive_as_in_python(seed):
    draw = random.Random(seed)
    statements = ["x = 0"]
    for _ in range(12):
        statements += [
            f"if {expression(draw, 1)}:\n    x += round({expression(draw, 2)})\n"
            f"elif lead_x % 2:\n    x -= floor({expression(draw, 1)})\nelse:\n    x = lead_x + 1",
            "x %= 1009"]
    statements.append("v = min(x % (vmax + 1), gap)")
    cars = [(cell, draw.randint(0, VMAX)) for cell in sorted(draw.sample(range(LENGTH), 9))]
    pandas.DataFrame(cars, columns=["position", "speed"]).to_csv("start.csv", index=False)

    nasch.spacetime(rule="\n".join(statements), no_proof=True, kernel="plain" if seed % 2 else "fast", vmax=VMAX,
                    length=LENGTH, steps=STEPS, start_file="start.csv", no_report=True, out="run")
    driven = pandas.read_csv("run/trajectories.csv")
    for step in range(1, STEPS + 1):
        cars = one_step(statements, cars)
        assert sorted(cars) == sorted(driven[driven.step == step][["position", "speed"]].itertuples(index=False))


def test_kinds_and_a_lane_rule_are_keywords():
    result = nasch.simulate(lanes=3, lane_rule="keep-right", vmax=5, density=0.12, length=600, steps=300, relax=300,
                            kind={"truck": {"share": 0.2, "length": 2, "vmax": 3}, "bus": {"share": 0.1, "vmax": 4}})
    assert result.traffic.buses.density == pytest.approx(22 / 1800)
    assert result.traffic.lane_shares[0] > result.traffic.lane_shares[2]
