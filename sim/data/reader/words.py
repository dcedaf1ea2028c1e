"""What a heading says, in English, Spanish or French."""

import re
import unicodedata
from functools import cache, lru_cache

_YEAR = (
    r"years?|yrs?|yyyy|yy|anos?|anio|agno|annees?|an|ans|seasons?|temporada|saison|date|fecha|"
    r"^time$|period[oe]?|fy"
)
_STOCK = (
    r"stocks?|fishstock|stockid|stocklong|species|especies?|especes?|fishery|pesqueria|pecherie|"
    r"recurso|taxon|sp|spp"
)
_SPREAD = r"se\w?|sd\w?|cv\w?|stderr|stdev|std|errors?|variance|var|sigma|ecart"
_DECOY = (
    r"low|lower|lo|high|higher|hi|upper|upr|lwr|min|max|lcl|ucl|lci|uci|ci|inf|sup|log|ln|"
    r"recruit\w*|reclut\w*|recrut\w*|rec|prices?|precio|prix|revenue|usd|eur|euros?|dollars?|"
    r"[bf]?msy\w*|[bf](lim|pa|management|mort)|mortal\w*|exploitation|depletion|spr|"
    r"percent\w*|pct|proportion|share|ratio|cumulative|length|over time|caa|cal|id|key|code"
)
# In order: "catch limit" is a limit, and "catch per day" an index.
_ROLES = {
    "limit": r"tacs?|quotas?|cuotas?|limits?|limites?|abc|acl|ofl|advice|allowable",
    "index": (
        r"[cl]?pue\w*|\w+cpue|index\w*|indices?|idx|ind|survey\w*|crucero\w*|campa(g|)n[ae]s?|"
        r"acoustic\w*|acustic\w*|rendimiento|rendement|"
        r"(catch|landings?|capturas?|captures?|prises?) (rate|per|por|par) (?!year|ano|an\b|"
        r"annee)\w*|catch rate"
    ),
    "effort": (
        r"effort\w*|esfuerzo\w*|days|dias|jours|hooks|anzuelos|trips|viajes|hours|horas|heures|"
        r"boats|vessels"
    ),
    "biomass": r"biomas\w*|ssb|tsb|stock size",
    "catch": r"catch\w*|ct|captur\w*|prises?|removals?",
    "landings": r"landings?|landed|harvest\w*|yield|desembar\w*|debarque\w*|production|produccion",
    "abundance": r"abundanc\w*|abondance|bt",
}
_TOTAL = r"totals?|totale?s?|tot|sum|suma|somme|all"
_LETTERS = {"c": "catch", "i": "index", "e": "effort", "b": "biomass", "u": "index"}


@lru_cache(maxsize=4096)
def tokens(text: str) -> tuple[str, ...]:
    """Plain lower-case words: `low_SSB`, `CatchTotal` and `Año` all come apart."""
    bare = unicodedata.normalize("NFKD", text[:500])
    if not bare.isascii():
        bare = "".join(c for c in bare if not unicodedata.combining(c))
    return tuple(
        re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", bare).lower())
    )


@cache
def _whole_words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"\b({pattern})\b")


def _has(pattern: str, text: str) -> bool:
    return bool(_whole_words(pattern).search(" ".join(tokens(text))))


def names_year(text: str) -> bool:
    other = "assessment|evaluation|publication|class|per|por|par"
    return len(tokens(text)) <= 4 and _has(_YEAR, text) and not _has(other, text)


def names_stock(text: str) -> bool:
    return _has(_STOCK, text) and not _has("size|note|units?|key|database|biomas\\w*", text)


def names_unit(text: str) -> bool:
    return _has("units?|unidad(es)?|unites?", text) and len(tokens(text)) <= 3


def names_value(text: str) -> bool:
    return _has("values?|valor|valeur|amount|quantity|cantidad|quantite|obs|data", text)


def names_total(text: str) -> bool:
    return _has(_TOTAL, text)


def names_spread(text: str) -> bool:
    return _has(_SPREAD, text) and not _has("sea|set", text)


@lru_cache(maxsize=4096)
def role_of(text: str) -> str:
    """A role; or `landings`, a weaker word for catch; or `decoy`; or nothing."""
    if names_spread(text) or _has(_DECOY, text) or "%" in text or "$" in text:
        return "decoy"
    for role, pattern in _ROLES.items():
        if _has(pattern, text):
            return "index" if role == "abundance" else role
    letters = [word for word in tokens(text) if not word.isdecimal()]
    return _LETTERS.get(letters[0], "") if letters and letters[1:] in ([], ["t"]) else ""
