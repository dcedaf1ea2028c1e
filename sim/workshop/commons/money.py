"""Amounts in the room's own currency, at any scale."""

import math
import unicodedata
from dataclasses import dataclass

import numpy as np

from sim.engine.ir.ops import Value
from sim.report.parts import Column
from sim.text.messages import msg, verbatim
from sim.text.numbers import amount, exact, formatted

MILLION = 1e6


@dataclass(frozen=True)
class Money:
    currency: str
    # What a tonne of fish fetches, which sets the scale of everything else.
    fish_price: float

    @property
    def scale(self) -> float:
        """What 1 stands for in a statement or on a slider."""
        return MILLION if self.fish_price >= MILLION else 1

    @property
    def coin(self) -> float:
        """The least amount that changes hands, so that a statement adds up as it is printed."""
        if self.scale == 1:
            return 1
        return min(MILLION, 10.0 ** (math.floor(math.log10(self.fish_price)) - 2))

    def in_coins(self, amounts: Value) -> Value:
        return np.asarray(np.round(amounts / self.coin) * self.coin)

    def round_price(self, price: float) -> float:
        """To three figures, and at least a coin."""
        return max(self.coin, round(float(f"{price:.3g}") / self.coin) * self.coin)

    def unit(self, scale: float | None = None) -> str:
        currency = verbatim(self.currency)
        return currency if (scale or self.scale) == 1 else msg("million {unit}", unit=currency)

    def column(self, label: str) -> Column:
        return Column(label, verbatim(self.currency), 0)

    def about(self, number: float) -> str:
        """A result, as in a sentence: `$1.75 million`, `-360 million FCFA`."""
        return self._written(amount(abs(number), ""), is_loss=number <= -0.005)

    def exactly(self, price: float) -> str:
        if price < MILLION or self.scale == 1:
            return self._written(exact(price))
        return self._written(msg("{number} million", number=exact(price / MILLION)))

    def in_statement(self, number: float) -> str:
        """In `unit`, and without it."""
        decimals = round(math.log10(self.scale / self.coin))
        return formatted(number / self.scale, f"z,.{decimals}f")

    def _written(self, size: str, *, is_loss: bool = False) -> str:
        currency = verbatim(self.currency)
        if unicodedata.category(currency[-1]) == "Sc":
            written = msg("{sign}{number}", sign=currency, number=size)
        else:
            written = msg("{number} {currency}", number=size, currency=currency)
        return msg("-{amount}", amount=written) if is_loss else written
