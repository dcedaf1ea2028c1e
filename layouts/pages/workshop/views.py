"""What a team, the facilitator and the projector are each sent. No view holds another's secret."""

import hashlib
import json
import logging
import threading
import time
import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any

from flask import request

from layouts.pages.workshop.console_view import overview
from layouts.pages.workshop.invitations import qr_code, site_origin
from layouts.widgets import reports
from sim.report.unlinked import unlinked
from sim.text import languages
from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.activities import KINDS, rules_of
from sim.workshop.commons import Commons
from sim.workshop.going_back import notice_for
from sim.workshop.room import Activity, Room, Team, same_secret
from sim.workshop.rules import Rules
from sim.workshop.wall import Wall

_FAULT = msg(
    "An error in Yellowtail kept part of this page from being drawn. Every decision is safe, and "
    "the facilitator can still download them or start another activity."
)
# A screen that has waited so long for its turn asks again at its next poll.
_QUEUE_SECONDS = 0.3


def _invitation(code: str, room: Room) -> dict[str, Any]:
    origin, alone = site_origin()
    link = f"{origin}/workshop#room={code}"
    return {"link": link, "qr": qr_code(f"{link}&pass={room.guest_pass}"), "alone": alone}


def _handovers(room: Room, link: str) -> list[dict[str, str]]:
    return [
        {
            "id": team.id,
            "code": team.handover,
            "qr": qr_code(f"{link}&pass={room.guest_pass}&handover={team.handover}"),
        }
        for team in room.present
        if time.time() < team.handover_ends
    ]


def _why_out(room: Room) -> str | None:
    """For a phone that used to be a team's."""
    secret = request.form.get("secret", "")
    for team in room.teams:
        if same_secret(secret, team.secret):
            return msg("The facilitator removed {team} from the room.", team=team.name)
        if any(same_secret(secret, old) for old in team.old_secrets):
            return msg("{team} has moved to another phone.", team=team.name)
    return None


# Everyone asks for the same report in the seconds after a round closes.
@lru_cache(maxsize=32)
def _report(state: str) -> str:
    activity, names, team, _language = json.loads(state)
    rules = KINDS[activity["kind"]](Activity(**activity), names)
    report = rules.report(team)
    return reports.as_json(
        report if team is None else unlinked(report),
        msg("Yellowtail workshop: {activity}.", activity=rules.title),
    )


def view(code: str, room: Room, team: Team | None, *, console: bool) -> dict[str, Any]:
    rules, own = rules_of(room), team.id if team else None
    decided = {one for one in room.names if rules and rules.has_decided(one)}
    left = room.deadline - time.time() if room.deadline else room.paused or None
    shown: dict[str, Any] = {
        "code": code,
        "role": "facilitator" if console else "team" if team else "guest",
        "turn": room.turn,
        "stage": room.stage,
        "teams": [
            {"id": one.id, "name": one.name, "decided": one.id in decided}
            | ({"computer": True} if one.played_by == "computer" else {})
            for one in room.present
        ],
        "pass": room.guest_pass,
        "open": room.is_open,
        "interrupted": room.interrupted,
        "paused": room.paused is not None,
        "seconds": room.seconds,
        "left": left,
    }
    if team:
        shown |= {"name": team.name, "decided": own in decided}
        if rules and (notice := notice_for(rules.activity, team.id)):
            shown["notice"] = notice
    else:
        shown |= {"invitation": _invitation(code, room), "out": _why_out(room)}
    if console:
        handovers = _handovers(room, shown["invitation"]["link"])
        shown |= {"answers": len(room.answers), "handovers": handovers} | overview(room)
    if rules is None:
        return shown
    over = rules.activity.is_over
    # Enough for the console's controls, should all the parts below fail.
    heading = msg("The result") if over else msg("Round {round}", round=rules.activity.round + 1)
    shown |= {"title": rules.title, "heading": heading, "over": over, "ifSilent": rules.if_silent}
    parts: list[Callable[[], dict[str, Any]]] = [
        lambda: {"heading": rules.heading(), "brief": rules.brief()},
        lambda: {} if over else _task(rules, own, console=console),
        lambda: {"controls": rules.controls(), "interlude": rules.interlude()} if console else {},
        # The projector asks for its one slide by itself.
        lambda: {} if request.form.get("screen") == "projector" else _results(room, rules, own),
    ]
    for part in parts:
        try:
            shown |= part()
        except Exception:
            logging.getLogger(__name__).exception("A view of room %s failed.", code)
            shown["fault"] = _FAULT
    return shown


def _task(rules: Rules, team: str | None, *, console: bool) -> dict[str, Any]:
    if console and isinstance(rules, Commons):
        return {"regulation": rules.regulation, "levels": rules.usual_levels}
    if team is None or team not in rules.names:
        return {}
    form = rules.form(team)
    # A ballot of sixty is too long to send at every poll.
    key = str(zlib.crc32(json.dumps([form, languages.current()]).encode()))
    task = {"formKey": key} | ({} if request.form.get("formKey") == key else {"form": form})
    if isinstance(rules, Wall) and not rules.activity.round and "link" in request.form:
        return task | {"policy": _policy(rules)}
    return task


def _results(room: Room, rules: Rules, team: str | None) -> dict[str, Any]:
    # The open round's decisions are taken out first, so the results cannot give them away.
    closed = replace(rules.activity, rounds=[*rules.activity.closed, {}])
    state = json.dumps([vars(closed), room.names_in(closed), team, languages.current()])
    # The key is salted, as the state holds the secret seed.
    key = hashlib.sha256(f"{room.secret} {state}".encode()).hexdigest()[:16]
    if request.form.get("key") == key:
        return {"key": key}
    # A debrief can take seconds. A screen hears of the close first, and then asks for it apart.
    when = request.form.get("debrief") if closed.is_over else None
    if not when or (when == "now" and team is None):
        return {"key": key, "report": _report(state)}
    debriefing = _debriefing(room.secret)
    if when != "now" or not debriefing.acquire(timeout=_QUEUE_SECONDS):
        return {"key": key, "reportDue": True}
    try:
        return {"key": key, "report": _report(state)}
    finally:
        debriefing.release()


@lru_cache(maxsize=64)
def _debriefing(_room: str) -> threading.Lock:
    """One at a time for each room, so that its phones cannot hold all the server's threads."""
    return threading.Lock()


def _policy(wall: Wall) -> dict[str, Any]:
    """What the team would send from Explore."""
    try:
        return {
            "words": wall.policy(request.form.get("link", "")).changes_in_words(8, timed=True),
            "fits": True,
        }
    except InputError:
        return {"words": wall.start.changes_in_words(8, timed=True), "fits": False}
