"""What a company decides in a year, and how a room stores it."""

from typing import Any, NamedTuple


class Decision(NamedTuple):
    buy: float = 0
    send: float = 0
    # How many of those sent go to the far grounds.
    far: float = 0
    # Boats, then tonnes of quota, to bid for; less than 0 to offer. Each has its limit of price.
    boats: float = 0
    boat_price: float = 0
    quota: float = 0
    quota_price: float = 0
    # To borrow; less than 0 to repay.
    loan: float = 0

    @classmethod
    def read(cls, stored: list[Any]) -> "Decision":
        # The last may end with the team's reason.
        buy, send, *more = (one for one in stored if not isinstance(one, str))
        return cls(buy, send, **(more[0] if more else {}))

    def stored(self) -> list[Any]:
        """`[buy, send]`, as under every version of the rules, then anything else by name."""
        plain = {name: int(one) for name, one in self._asdict().items()}
        buy, send = plain.pop("buy"), plain.pop("send")
        more = {name: one for name, one in plain.items() if one}
        return [buy, send, more] if more else [buy, send]

    def outlay(self, new_boat: float) -> float:
        """What has to be paid before the year's fishing, if every bid wins at its limit."""
        bids = max(self.boats, 0) * self.boat_price + max(self.quota, 0) * self.quota_price
        return self.buy * new_boat + bids
