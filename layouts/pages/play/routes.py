"""What Play asks of the server."""

from contextlib import suppress
from typing import Any

from flask import request

from layouts.widgets import reports
from sim.models import get_model
from sim.play import desk
from sim.play.debrief import debrief
from sim.play.game import Game, new_seed
from sim.play.setups import playable, setup_for
from sim.report.parts import Report
from sim.scenarios.links import from_link, to_link
from sim.scenarios.scenario import Scenario
from sim.spec.game import ROUNDS
from sim.text.errors import InputError
from sim.text.messages import msg
from store import games


def games_on_offer() -> object:
    models = [get_model(name) for name in playable()]
    with suppress(InputError):  # The link is only whatever Explore last had.
        own = from_link(request.form["link"]).model
        models[:0] = [own] if "fit" in own.attachment else []
    setups = {to_link(Scenario(model)): setup_for(Scenario(model)) for model in models}
    return [{"link": link, "title": one.title, "brief": one.brief} for link, one in setups.items()]


def new_game() -> object:
    scenario = Scenario(from_link(request.form["link"]).model)
    setup_for(scenario)
    game = Game(scenario, new_seed())
    return _view(games.create(game, request.remote_addr or ""), game)


def open_game() -> object:
    return _view(request.form["game"], games.load(request.form["game"]))


def decide() -> object:
    form = request.form
    round_ = form.get("round", -1, type=int)
    return _view(
        form["game"], games.decide(form["game"], round_, form["value"], form["survey"] == "true")
    )


def replay_game() -> object:
    game = games.load(request.form["game"]).again_from(request.form.get("round", -1, type=int))
    return _view(games.create(game, request.remote_addr or ""), game)


def _view(key: str, game: Game) -> dict[str, Any]:
    setup, round_ = game.setup, len(game.decisions)
    view: dict[str, Any] = {
        "game": key, "title": setup.title, "brief": setup.brief, "goal": desk.goal(setup),
        "round": round_, "rounds": ROUNDS, "link": to_link(game.scenario),
    }  # fmt: skip
    report: Report
    if game.is_over:
        report, advice = debrief(game)
        view["costliest"] = advice.one_round.round if advice.one_round else None
    else:
        report, lever = desk.desk(game.course()), setup.lever
        view |= {
            "years": setup.years_of(round_),
            "survey": desk.survey_offer(setup) if round_ < ROUNDS - 1 else None,
            "lever": {
                "label": lever.label,
                "unit": lever.unit,
                "help": lever.help,
                "slider": lever.slider,
                "value": game.decisions[-1][0] if game.decisions else lever.default,
            },
        }
    credit = msg("Yellowtail, a game of {model}.", model=setup.model.shown_id)
    return view | {"report": reports.as_json(report, credit)}


ANSWERS = (games_on_offer, new_game, open_game, decide, replay_game)
