"""Has computer teams decide outside the database's lock, as a proposal has to be run."""

import logging
import math
import time

from flask import request

from sim.workshop import activities, computers
from sim.workshop.room import Room
from store import rooms

# What a screen may be kept waiting, in seconds. The next poll takes up the rest.
PATIENCE = 0.5


def play(code: str, room: Room, *, to_the_last: bool = False) -> Room:
    """Gives the room as it then is."""
    if not (room.running and room.computers and (rules := activities.rules_of(room))):
        return room
    made, end = {}, time.monotonic() + (math.inf if to_the_last else PATIENCE)
    try:
        for team, decision in computers.decisions(room, rules):
            made[team] = decision
            if time.monotonic() > end:
                break
    except Exception:  # A computer's fault must not take the console with it.
        logging.getLogger(__name__).exception("A computer team of room %s failed.", code)
    if not made:
        return room
    with rooms.changing(code, request.remote_addr or "") as latest:
        if latest.running and latest.grounds == room.grounds:
            latest.running.rounds[-1] |= made
    return latest
