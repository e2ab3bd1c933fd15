"""chrc gives the recorded answers, and the recorded answers are SWI-Prolog's."""

import pytest

import chrc
import recorded
import swipl
from answers import Outcome, canonical
from chrc_runtime import ChrError


def name_of(program):
    return f"{program.parent.name}/{program.stem}"


each_program = pytest.mark.parametrize("program", recorded.PROGRAMS, ids=name_of)
each_goal = pytest.mark.parametrize(
    ("program", "goal"),
    [
        pytest.param(program, goal, id=f"{name_of(program)}-{number}")
        for program in recorded.PROGRAMS
        for number, goal in enumerate(recorded.goals(program), 1)
    ],
)


def solve(solver, goal):
    try:
        bindings = solver.run(goal)
    except ChrError as error:
        return Outcome("error"), error
    if bindings is None:
        return Outcome("false"), None
    return Outcome("true", bindings, solver.constraints()), None


@each_goal
def test_chrc_gives_the_recorded_answer(program, goal, capsys):
    outcome, error = solve(chrc.load(program).Solver(), goal)
    outcome.output = capsys.readouterr().out
    assert canonical(outcome) == dict(recorded.read_answers(program))[goal], error or goal


@each_program
def test_every_goal_has_a_recorded_answer(program):
    answered = [goal for goal, _ in recorded.read_answers(program)]
    assert answered, "a case needs a goal on a `%?` line"
    assert answered == recorded.goals(program), "run `make record`"


@swipl.required
@each_program
def test_swipl_gives_the_recorded_answers(program):
    assert recorded.swipl_answers(program) == recorded.read_answers(program)
