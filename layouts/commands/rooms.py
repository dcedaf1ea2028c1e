"""`yellowtail rooms`: this server's rooms, with the private links to their consoles."""

from argparse import Namespace

from layouts.commands import printing
from layouts.render.tables import aligned
from sim.text.messages import msg, plural
from store import rooms


def act(arguments: Namespace) -> None:
    listing = [
        (
            code,
            plural("{count} team", "{count} teams", len(room.present)),
            f"{arguments.address.rstrip('/')}/workshop#console={code}&key={room.secret}",
        )
        for code, room in rooms.every().items()
    ]
    printing.show(aligned(listing) if listing else msg("There are no rooms."))
