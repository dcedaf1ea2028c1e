"""A scenario's `fit` table.

Format 1, which has no `format` entry, is a least-squares estimate with a placeholder price.
Format 2 names its method, and has the user's money or none.
"""

from dataclasses import dataclass
from typing import Any

from sim.models.custom.money import Money, money_of
from sim.stats.assessment import choices
from sim.stats.assessment.choices import Choices
from sim.stats.fit import Estimate, estimate_from
from sim.text.errors import InputError
from sim.text.messages import msg

FORMAT = 2
LEAST_SQUARES = "least-squares"


@dataclass(frozen=True)
class StoredFit:
    # An assessment's draws are not stored, but follow from its choices and the data.
    basis: Estimate | Choices
    money: Money | None = None
    format: int = FORMAT

    def to_document(self) -> dict[str, Any]:
        if self.format == 1:
            return self.basis.to_document()
        money = {"money": self.money.to_document()} if self.money else {}
        return {"format": FORMAT, "method": LEAST_SQUARES, **self.basis.to_document(), **money}


def from_document(document: Any) -> StoredFit:
    if not isinstance(document, dict) or "format" not in document:
        return StoredFit(estimate_from(document), format=1)
    damaged = InputError(msg("Its fit is damaged; fit the data again on Your data."))
    fields = dict(document)
    version = fields.pop("format")
    if type(version) is int and version > FORMAT:
        raise InputError(msg("Its fit is from a newer Yellowtail; upgrade to open it."))
    if version != FORMAT:
        raise damaged
    try:
        money = money_of(**fields.pop("money", {}))
    except TypeError:
        raise damaged from None
    if fields.get("method") != LEAST_SQUARES:
        return StoredFit(choices.from_document(fields), money)
    del fields["method"]
    return StoredFit(estimate_from(fields), money)
