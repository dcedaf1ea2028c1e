"""One measured figure, and how it is printed."""

from dataclasses import KW_ONLY, dataclass

from sim.text.numbers import rounded

HEADING = f"{'':58}{'ours':>10}{'yardstick':>12}  {'ratio':16}target"


@dataclass(frozen=True)
class Measurement:
    what: str
    ours: float
    yardstick: float | None
    unit: str
    _: KW_ONLY
    # Targets. Meeting any one of those given is enough.
    times_less: float | None = None
    times_at_most: float | None = None
    at_most: float | None = None

    def _amount(self, value: float) -> str:
        if self.unit != "s":
            return f"{rounded(value)} {self.unit}".strip()
        scale, unit = (1, "s") if value >= 1 else (1e3, "ms") if value >= 1e-3 else (1e6, "us")
        return f"{rounded(value * scale)} {unit}"

    def _targets(self) -> dict[str, bool]:
        yardstick, targets = self.yardstick or 0, {}
        if self.times_less is not None:
            targets[f"{self.times_less:,g}x less"] = self.ours * self.times_less <= yardstick
        if self.times_at_most is not None:
            targets[f"within {self.times_at_most:g}x"] = self.ours <= self.times_at_most * yardstick
        if self.at_most is not None:
            targets[self._amount(self.at_most)] = self.ours <= self.at_most
        return targets

    @property
    def is_missed(self) -> bool:
        return bool(self._targets()) and not any(self._targets().values())

    def __str__(self) -> str:
        yardstick = ratio = ""
        if self.yardstick is not None:
            yardstick, share = self._amount(self.yardstick), self.ours / self.yardstick
            ratio = f"{rounded(1 / share)}x less" if share < 0.5 else f"{share:.2f}x"
        target = " or ".join(self._targets()) + ": MISSED" * self.is_missed
        amounts = f"{self._amount(self.ours):>10}{yardstick:>12}"
        return f"{self.what:58}{amounts}  {ratio:16}{target}".rstrip()
