"""What a team, the facilitator and the projector are each sent. No view holds a secret."""

import hashlib
import json
import time
from dataclasses import replace
from functools import lru_cache
from typing import Any
from urllib.parse import urlsplit

import segno
from flask import current_app, request

from layouts import sheets
from sim.errors import InputError
from sim.play.workshop.activities import KINDS, rules_of
from sim.play.workshop.commons import Commons
from sim.play.workshop.room import Activity, Room, Team
from sim.play.workshop.wall import Wall

# Set by layouts/serving.py: where others on the network reach this computer.
SHARED_ADDRESS = "YELLOWTAIL_SHARED_ADDRESS"


@lru_cache(maxsize=64)
def _qr_code(link: str) -> str:
    return str(segno.make(link, micro=False).svg_data_uri(border=2, light="white"))


def _invitation(code: str) -> dict[str, Any]:
    # The page's own origin is right even behind a proxy.
    origin = request.form.get("origin", "")[:200] or request.host_url.rstrip("/")
    alone = urlsplit(origin).hostname in ("localhost", "127.0.0.1", "::1")
    if alone and (shared := current_app.config.get(SHARED_ADDRESS)):
        origin, alone = shared.rstrip("/"), False
    link = f"{origin}/workshop#room={code}"
    return {"link": link, "qr": _qr_code(link), "alone": alone}


# Everyone asks for the same sheet in the seconds after a round closes.
@lru_cache(maxsize=32)
def _sheet(state: str) -> str:
    activity, names, team = json.loads(state)
    rules = KINDS[activity["kind"]](Activity(**activity), names)
    return sheets.as_json(rules.sheet(team), f"Yellowtail workshop: {rules.title}.")


def view(code: str, room: Room, team: Team | None, *, console: bool) -> dict[str, Any]:
    rules, own = rules_of(room), team.id if team else None
    pending = rules.activity.rounds[-1] if rules else {}
    left = room.deadline - time.time() if room.deadline else room.paused or None
    shown: dict[str, Any] = {
        "code": code,
        "role": "facilitator" if console else "team" if team else "guest",
        "turn": room.turn,
        "teams": [
            {"id": one.id, "name": one.name, "decided": one.id in pending} for one in room.present
        ],
        "open": room.is_open,
        "paused": room.paused is not None,
        "seconds": room.seconds,
        "left": left,
    }
    shown |= (
        {"name": team.name, "decided": own in pending}
        if team
        else {"invitation": _invitation(code)}
    )
    shown |= {"answers": len(room.answers)} if console else {}
    if rules is None:
        return shown
    over = rules.activity.is_over
    shown |= {
        "title": rules.title,
        "heading": rules.heading(),
        "brief": rules.brief(),
        "over": over,
    }
    if own in rules.names and own and not over:
        shown["form"] = rules.form(own)
        if isinstance(rules, Wall) and not rules.activity.round:
            shown["policy"] = _policy(rules)
    if console and isinstance(rules, Commons) and not over:
        shown |= {"regulation": rules.activity.regulations[-1], "levels": rules.usual_levels}
    # A sheet is made without the open round, so it cannot give any of it away.
    closed = replace(rules.activity, rounds=[*rules.activity.closed, {}])
    state = json.dumps([vars(closed), room.names, None if isinstance(rules, Wall) else own])
    # The key is salted, as the state holds the secret seed.
    shown["key"] = hashlib.sha256(f"{room.secret} {state}".encode()).hexdigest()[:16]
    return shown | ({} if request.form.get("key") == shown["key"] else {"sheet": _sheet(state)})


def _policy(wall: Wall) -> dict[str, Any]:
    """What the team would send from Explore."""
    try:
        return {
            "words": wall.policy(request.form.get("link", "")).changes_in_words(8),
            "fits": True,
        }
    except InputError:
        return {"words": wall.start.changes_in_words(8), "fits": False}
