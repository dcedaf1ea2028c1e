"""Moving a team to a new phone."""

from sim.text.errors import InputError
from sim.text.messages import msg
from sim.workshop.room import Room, same_secret

HANDOVER_SECONDS = 600
_MOST_OLD_PHONES = 5


def offer_handover(room: Room, team_id: str, code: str, now: float) -> None:
    """The old phone stays the team's until the code is used."""
    for team in (team for team in room.present if team.id == team_id):
        if team in room.computers:
            raise InputError(msg("A computer team cannot be handed to a phone."))
        team.handover, team.handover_ends = code, now + HANDOVER_SECONDS


def take_over(room: Room, code: str, secret: str, now: float) -> None:
    if room.team_with(secret):
        return
    for team in room.present:
        if now < team.handover_ends and same_secret(code, team.handover):
            team.old_secrets = [*team.old_secrets, team.secret][-_MOST_OLD_PHONES:]
            team.secret, team.handover, team.handover_ends = secret, "", 0
            return
    raise InputError(
        msg(
            "That handover code is wrong, used or too old; check it, or ask the facilitator "
            "for another."
        )
    )
