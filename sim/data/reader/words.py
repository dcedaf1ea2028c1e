"""What a heading says, in English, Spanish, French, Portuguese or Indonesian."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache

_YEAR = (
    r"years?|yrs?|yyyy|yy|anos?|anio|agno|annees?|an|ans|seasons?|temporada|saison|date|fecha|"
    r"^time( start)?$|^time ?[cie]\b|period[oe]?|fy|tahun|thn|musim|tanggal|safra|jahr|anno"
)
_STOCK = (
    r"stocks?|fishstock|stockid|stocklong|species|especies?|especes?|fishery|pesqueria|pecherie|"
    r"recurso|taxon|taxa|sp|spp|(common|scientific|nmfs|afs|english|latin) ?name|spesies|"
    r"(jenis|nama) ikan|komodit\w+|estoque|pescado|"
    r"nom(e|bre)? (comum|comun|commun|vulgar|cientifico)"
)
_PERIOD = (
    r"months?|mes|meses|mois|bulan|quarters?|qtr|trimestres?|triwulan|kuartal|semest(er|re)s?|"
    r"weeks?|semanas?|semaine|minggu|day|dia|jour|date|fecha|tanggal"
)
# What a stock's catch is shared among.
_PART = (
    r"countr(y|ies)|pais|pays|negara|nation|flag|entity|states?|estado|uf|provin[cs]\w+|county|"
    r"kabupaten|kota|municip\w+|region\w*|regiao|wilayah|wpp|district|areas?|subarea|zon[ae]s?|"
    r"division|island|ports?|puerto|porto|pelabuhan|caleta|sectors?|secteur|setor|sektor|"
    r"fleets?|flotas?|frotas?|flott\w+|armada|gears?|artes?|engins?|petrecho|alat tangkap|metier|"
    r"vessel|boat|collection|mode|catch ?type|reporting status|end use|disposition|sex"
)
_SHARE = (
    r"\w*trawl\w*|\w*lines?|\w*liners?|\w*nets?|\w*seine\w*|traps?|pots?|dredg\w+|div(e|ers|ing)|"
    r"ll|ps|arrast\w+|palangre|espinhel|cerco|chalut\w*|pukat|jaring|pancing|arte?i?sanal\w*|"
    r"industri\w+|com(m?ercial)?|rec(reational)?|sport|subsistence|domestic|foreign|"
    r"(in|off)shore|(north|south|east|west)\w*|norte|sur|sul|nord|sud"
)
# What tells apart figures that overlap, or that measure different things.
_VERSION = (
    r"assessment\w*|scenarios?|escenario|cenario|models?|modelo|runs?|versi(on|ao)?|sources?|"
    r"fuente|fonte|sumber|variab\w+|measures?|element|indica[td]\w+|parameter|metric|series"
)
_MONTH = (
    r"jan(uary|uari|vier|eiro|v)?|ene(ro)?|fe[bv](ruary|ruari|rero|rier|ereiro|r)?|"
    r"mar(ch|zo|s|co|et)?|a[pbv]r(il)?|ma[yi]o?|mei|ju(ne?|nio?|in|nho)|ju(ly?|lio?|il|illet|lho)|"
    r"aug(ust)?|ago(sto)?|aout?|ag(u|t|s|ustus)|se(p|pt|t)(i?emb(er|re|ro))?|"
    r"o[cku]t([ou]b(er|re|ro))?|no[vp](i?emb(er|re|ro))?|d[ei][czs](i?emb(er|re|ro))?"
)
_TOTAL = (
    r"(sub|grand)?totals?|totale?s?|totais|tot|sum|suma|soma|somme|all|overall|combined|"
    r"jumlah|semua|tod[oa]s|tous|ensemble|gesamt"
)
_CATCH = (
    r"catch(?!er|abil|ment|ing)\w*|captur\w*|cattur\w*|prises?|removals?|(hasil )?tangkapan|"
    r"obs ?c|cobs|fang(st)?"
)
_LANDINGS = (
    r"landings?|landed|harvest(?!er)\w*|yield|desembar\w*|debarque\w*|production|produccion|"
    r"producao|produksi|pendaratan|descargas?"
)
_COUNTED = r"days|dias|jours|hari|trips?|viajes|viagens|mareas|hours|horas|heures|anzuelos|anzois"
# These also name fleets, as in "Small boats".
_CRAFT = r"hooks|boats|vessels|kapal|barcos|embarcac(iones|oes)|navires"
_EFFORT = r"effort\w*|esfuerzo\w*|esforco\w*|upaya|aufwand|sforzo|innsats|obs ?e"
_SURVEY = r"survey\w*|survei|crucero\w*|cruzeiro\w*|campa(g|)n[ae]s?|campanhas?"
_PER = r"per|por|par"
_PER_WHAT = (
    rf"{_COUNTED}|{_CRAFT}|{_EFFORT}|day|dia|jour|h|hr|hour|hora|heure|jam|viaje|viagem|hook|"
    r"boat|vessel|tow|haul|set|lance|trap|pot|net|fisher\w*|angler|km|nm|ha|unit\w*|unidade?"
)
_WEIGHT = r"t|mt|tm|kt|tons?|tonnes?|toneladas?|kgs?|kilos?|kilogram\w*|lbs?|pounds?"
_AMOUNT = r"quantit\w+|quantidade|cantidad|kuantit\w+|qty|weight|peso|poids|berat|volume\w?"
# In order: "catch limit" is a limit, and "catch per day" an index.
_ROLES = (
    ("limit", r"tacs?|quotas?|[ck]uotas?|cotas?|limits?|limites?|abc|acl|ofl|advice|allowable|jtb"),
    (
        "index",
        r"[cl]?pue\w*|\w+cpue|cpua|rendimi?ento|rendement|obs ?i|iobs|laju tangkap|"
        rf"({_CATCH}|{_LANDINGS}) (rates?|({_PER}) (?!year|yr|ano|an\b|annee|tahun|{_PART}|"
        rf"{_STOCK})\w+)|({_CATCH}|{_LANDINGS}|{_WEIGHT}|n|no|num\w*|fish|ind|ekor) ({_PER}) "
        rf"(\d+ )*({_PER_WHAT})",
    ),
    ("effort", _EFFORT),
    ("index", rf"index\w*|indices?|indeks|{_SURVEY}|acoustic\w*|acustic\w*"),
    ("biomass", r"biomas\w*|ssb|tsb|stock size"),
    ("catch", _CATCH),
    ("landings", _LANDINGS),
    ("effort", rf"{_COUNTED}|{_CRAFT}"),
    ("discards", r"discard\w*|descartes?|rejets?|buangan"),
    ("index", r"abundanc\w*|abondance|kelimpahan"),
)
# Short enough to be the code of a country, a fleet or a species.
_CODES = {
    **dict.fromkeys(("c", "ct"), "catch"),
    **dict.fromkeys(("i", "u", "ind", "idx", "bt"), "index"),
    **dict.fromkeys(("rec", "spr", "caa", "cal", "f"), "other"),
    "e": "effort",
    "b": "biomass",
}
_MONEY = (
    r"prices?|precios?|precos?|prix|harga|revenues?|ingresos?|receitas?|income|earnings|costs?|"
    r"ex ?vessel|sales|dollars?|dolares|euros?|reais|pesos|rupiah|rupees?|yen|kroner?|francs?|"
    r"usd|k?eur|gbp|idr|brl|rp|nok|dkk|sek|aud|cad|nzd|clp|mxn|zar|jpy|inr|php|f?cfa|xof|kr|rm|myr"
)
_VALUE = r"values?|val|valor(es)?|valeurs?|nilai|wert|valore"
_SPREAD = (
    r"stderr|stdev|stddev|st(an)?d(ard)? (err|dev)\w*|errors?|erro|erreur|err|varian(ce|za|cia)|"
    r"sigma|ecart|desvi\w+|simpangan|galat|uncertainty|logse|logsd|selog|sdlog|stdevfac\w*"
)
_SPREAD_CODE = r"se|sd|cv|var|rse|pse|dp|ee"
_STANDARDISED = r"std|stand|standar|standardi[sz]\w+|estandari\w+|padroniz\w+|glmm?|gam"
_BOUND = r"low|lower|lo|high|higher|hi|upper|upr|lwr|min|max|inf|sup|inferior|superior"
_OTHER = (
    r"lcl|ucl|lci|uci|ci|[luq] (9[05]|0?5|97|2 5)|log|ln|recruit\w*|reclut\w*|recrut\w*|"
    r"[bf]?msy\w*|[bf](lim|pa|management|mort|bar)|mortal\w*|exploitation|depletion|over time|"
    r"percent\w*|pct|persen\w*|porcent\w+|proportion|share|ratio|cumulative|acumulad\w|of which|"
    r"predict\w+|fitted|resid\w*|targets?$|moving|smooth\w*|(id|key|code)$|codigo|kode|"
    r"stations|samples|sample size|nobs|sites|^(n|tows|hauls|sets)$|area km|latitude?|longitude?|"
    r"length|(mean|average|avg) weight|condition|depth|sst|temperatur\w*|suhu|salini\w+|rainfall|"
    r"upwelling|climat\w+|enso|nino|nao|pdo|oscillation|chlorophyll|"
    r"budidaya|aquaculture|aquicultura|acuicultura"
)
_TIMING = r"timing|time|date|month|doy|julian|day of year|fecha|mes|mois|bulan|tanggal"
_FILLERS = (
    r"in|en|de|do|da|del|of|the|and|by|per|por|par|metric|thousands?|millions?|miles|mil|ribu|"
    r"annual|reported|numbers?|no|n|active|fishing|live|nominal|mean|data|csv|txt|obs"
)
_NOT_NAMES = "|".join(
    (
        *(pattern for _, pattern in _ROLES),
        *(_WEIGHT, _AMOUNT, _FILLERS, _SPREAD, _STANDARDISED, _TOTAL, _VALUE, r"1?000"),
    )
)
CATCHES = ("catch", "landings")


@dataclass(frozen=True)
class Meaning:
    # A role; `landings` or `discards`; `spread`, `bound`, `money`, `date` or `other`, which have no
    # use; `value`, which may be anything; or nothing.
    kind: str
    # What it would be without a word such as "SE" or "low".
    subject: str = ""
    # Whether the telling word could as well be the name of a place or a fleet.
    weak: bool = False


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


def _is(pattern: str, text: str) -> bool:
    return bool(_whole_words(pattern).fullmatch(" ".join(tokens(text))))


def names_year(text: str) -> bool:
    return len(tokens(text)) <= 4 and _has(_YEAR, text) and not names_other_year(text)


def names_other_year(text: str) -> bool:
    return _has(rf"assessment|evaluation|publication|class|cohort|^time end|{_PER}", text)


def names_stock(text: str) -> bool:
    return _has(_STOCK, text) and not _has("size|note|units?|key|database|biomas\\w*", text)


def names_unit(text: str) -> bool:
    return _has("units?|unidade?(es)?|unites?|satuan", text) and len(tokens(text)) <= 3


def names_value(text: str) -> bool:
    general = _has(rf"{_VALUE}|amount|quantity|cantidad|quantite|quantidade|obs|data", text)
    return general and meaning(text).kind in ("", "value")


def names_amount(text: str) -> bool:
    return _has(rf"{_AMOUNT}|{_WEIGHT}", text)


def names_total(text: str) -> bool:
    return _has(_TOTAL, text) or _is("annual|anual|annuel|year|whole year", text)


def names_standardised(text: str) -> bool:
    return _has(_STANDARDISED, text)


def names_compass(text: str) -> bool:
    return _has("ne|nw|sw", text)


def names_class(text: str) -> bool:
    """Of age or length, such as `age3` or `[10,12)`."""
    return _is(r"(age|edad|idade|umur) \d+|\d+ \d+( cm| mm)?", text)


def names_subset(text: str) -> bool:
    return _has("of which|dont|de (los|las) cuales|d[oa]s quais|di antaranya", text)


def names_source(text: str) -> bool:
    """As a line under a table does."""
    return text.startswith("*") or _has("^(sources?|notes?|fuente|fonte|notas?|sumber)", text)


def is_period(text: str) -> bool:
    """A month or a quarter, such as `Sep` or `Q3`."""
    return _is(rf"{_MONTH}|(q|t|tw|qtr|{_PERIOD}) (\d\d?|i+|iv)", text)


def names_part_of_year(text: str) -> bool:
    """As `2024 (Jan-Mar)`, `to June` and `partial` do."""
    if _has(r"(jan|ene)\w* (\w+ )?d[ei][czs]\w*|12 (months|meses|mois|bulan)", text):
        return False
    return _has(
        r"par[ct]i[ae]l\w*|part year|incomplet\w*|unfinished|ytd|to date|so far|sebagian|"
        r"half year|(first|1 st) half|\d+ (months|meses|mois|bulan)|"
        rf"({_MONTH}|to|until|through|thru|from|hasta|ate|jusqu \w+|s d|sampai|hingga) ({_MONTH})|"
        rf"^\d{{4}} (\w+ )?({_MONTH}|[qhs] [1-4]|sem\w*|quarters?|trim\w*|triwulan)",
        text,
    )


def names_species(text: str) -> bool:
    """As `All species` and `Landings by species` do."""
    return _has(
        r"(all|by|total|por|par|tod[oa]s|toutes|semua|menurut) (\w+ )?"
        r"(species|stocks?|spp|especies?|especes?|spesies|jenis)",
        text,
    )


def names_share(text: str) -> bool:
    """A gear, a sector, an area or a month: part of a stock's catch, and no stock."""
    return is_period(text) or _has(f"{_PART}|{_SHARE}", text)


def names_people(text: str) -> bool:
    return _has(
        r"fishers|fisherm[ae]n|crew|households|population|licen[cs]\w+|permits|canoes|"
        r"pescadores|pecheurs|nelayan|rtp",
        text,
    )


def is_cumulative(text: str) -> bool:
    return _has(r"cumul\w*|acumulad\w|kumulatif|running total|ytd|year to date", text)


def names_trade(text: str) -> bool:
    return _has(r"(ex|eks|im)por(t?|ts|ted|ta[ct]\w+)|consum\w+|konsumsi|processed", text)


def has_month(text: str) -> bool:
    return _has(_MONTH, text)


def grouping(text: str) -> str:
    """What a column of names tells apart: a `stock`, `time`, `part`, `unit` or `version`."""
    if names_unit(text):
        return "unit"
    if names_stock(text):
        return "stock"
    kinds = {"version": _VERSION, "time": _PERIOD, "part": _PART}
    return next((kind for kind, pattern in kinds.items() if _has(pattern, text)), "")


@lru_cache(maxsize=4096)
def own_words(text: str) -> frozenset[str]:
    """The words that say whose a series is: `Cod CPUE (kg/day)` has only `cod`."""
    return frozenset(_whole_words(_NOT_NAMES).sub(" ", " ".join(tokens(_spelt(text)))).split())


def unqualified(text: str) -> frozenset[str]:
    """The same, less any such as `SE` or `low`."""
    return frozenset(w for w in own_words(text) if not _is(rf"{_SPREAD_CODE}|{_BOUND}", w))


def _spelt(text: str) -> str:
    """`Catch/day` is a rate, but `Catch/Captura` is not."""
    first, slash, rest = text.partition("/")
    is_rate = slash and _has(rf"^(\d+ )*({_PER_WHAT})", rest)
    return f"{first} per {rest}" if is_rate else text


def roles_in(title: str) -> set[str]:
    """A title may name several, as `Catch and effort` does."""
    parts = re.split(r"\b(?:and|y|e|et|dan|with)\b|[&,+]", title.replace("_", " "), flags=re.I)
    found = {meaning(part).subject or meaning(part).kind for part in parts}
    if found == {"effort"} and _has(_CATCH, title):
        found.add("catch")
    return {"catch" if one == "landings" else one for one in found if one}


@lru_cache(maxsize=8192)
def meaning(heading: str) -> Meaning:
    text = _spelt(heading)
    role = next((role for role, pattern in _ROLES if _has(pattern, text)), "")
    if _has(_MONEY, text) or any(unicodedata.category(letter) == "Sc" for letter in text):
        return Meaning("money")
    if _has(_VALUE, text) and not _has(_WEIGHT, text) and role in ("", *CATCHES):
        is_money = role or own_words(text) or names_total(text)
        return Meaning("money" if is_money else "value")
    if _has(_OTHER, text) or "%" in text:
        return Meaning("other")
    if _has(_SPREAD, text) or _is("std", text):
        return Meaning("spread", role)
    if _has(_SPREAD_CODE, text) or _is(r"(se|sd|cv)(?!a\b)[a-z]( \d+)?", text):
        return Meaning("" if is_period(text) else "spread", role, weak=True)
    if _has(_BOUND, text):
        return Meaning("bound", role, weak=True)
    if role in ("", "index") and not _has(_PER, text):
        if _has(rf"^({_TIMING})|({_TIMING})( \d+)?$", text) and not is_period(text):
            return Meaning("date")
        if _has(_SURVEY, text) and _has(rf"{_COUNTED}|hauls|tows|(vessel|weeks?)$", text):
            return Meaning("other")
    if role:
        is_fleet = role == "effort" and _has(_CRAFT, text) and not _has(_EFFORT, text)
        return Meaning(
            role, role, weak=is_fleet and (bool(own_words(text)) or _has(_COUNTED, text))
        )
    return _coded(text)


def _coded(text: str) -> Meaning:
    letters = [word for word in tokens(text) if not word.isdecimal()]
    for word in letters:
        # A single letter counts only on its own, or as in `C(t)`.
        if word in _CODES and (len(word) > 1 or letters in ([word], [word, "t"])):
            return Meaning(_CODES[word], weak=True)
    return Meaning("")


def role_of(text: str) -> str:
    return meaning(text).kind
