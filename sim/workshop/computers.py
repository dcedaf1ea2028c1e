"""How computer teams take their turn."""

import logging
from collections.abc import Iterator
from typing import Any

from sim.text.errors import InputError
from sim.workshop.room import Room
from sim.workshop.rules import Rules


def decisions(room: Room, rules: Rules) -> Iterator[tuple[str, Any]]:
    """For each that has yet to decide, worked out as it is asked for, and checked as any is."""
    if rules.activity.is_over:
        return
    for team in room.computers:
        if team.id not in rules.names or rules.has_decided(team.id):
            continue
        try:
            if (given := rules.computer_decision(team.id)) is not None:
                yield team.id, rules.check(team.id, given)
        except InputError as refusal:
            # It is then a silent team, and the round can still close.
            logging.getLogger(__name__).warning("%s was refused: %s", team.name, refusal)


def think_again(room: Room) -> None:
    if room.running:
        for team in room.computers:
            room.running.rounds[-1].pop(team.id, None)
