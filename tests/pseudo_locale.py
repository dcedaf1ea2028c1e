"""A made-up language in which every letter of a message has an accent.

So any plain letters that a user can read have bypassed the catalogue.
"""

import re
import string

from babel.messages import pofile

from tools.catalogue import gather

# Babel needs a real code. This one writes numbers as English does, so they can still be typed.
PSEUDO = "zu"
_ACCENTS = str.maketrans(
    string.ascii_letters, "áƀçđéƒĝĥíĵķĺɱñóþɋŕšţúṽŵẋýžÁƁÇĐÉƑĜĤÍĴĶĹṀÑÓÞɊŔŠŢÚṼŴẊÝŽ"
)


def accented(english):
    pieces = re.split(r"(\{[^{}]*\})", english)
    return "".join(piece if n % 2 else piece.translate(_ACCENTS) for n, piece in enumerate(pieces))


def write_catalogue(folder):
    catalogue = gather()
    catalogue.locale = PSEUDO
    for message in catalogue:
        if message.id:
            forms = message.id
            message.string = (
                tuple(map(accented, forms)) if message.pluralizable else accented(forms)
            )
    with (folder / f"{PSEUDO}.po").open("wb") as file:
        pofile.write_po(file, catalogue)


def english_in(text):
    """Its plain words, apart from what is the same in any language: names in code, and flags."""
    names = r"\[\w+\]|--?[a-z][\w-]*|\S*[a-z\d][_=/.][a-z\d]\S*|\b(?:rockfish|schaefer)[\w-]*"
    return re.findall(r"[A-Za-z]{2,}", re.sub(rf"{names}|\b(?:dudley|flounder)\b", "", text))
