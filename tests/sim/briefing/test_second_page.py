"""Each sentence of page 2 is checked against the workbook, by code that shares none of its own."""

import re
from collections import Counter, defaultdict
from itertools import accumulate

import pytest

import sim
from sim.briefing import annex, first_page, second_page, sensitivity, sheets, turning_points
from sim.briefing.contents import Prose
from sim.briefing.overturns import leaders
from sim.models import MODELS
from sim.report.parts import Table
from sim.scenarios import files, timing
from tests.sim.briefing.studies import random_study, scenario, sentences_in, studied
from tests.stored import SAMPLES

YEARS = r"(?:years )?\d+–\d+"
COLLAPSE = "chance of collapse|chance that any stock collapses"
FIGURE = r"-?\$?-?\d[\d,.]*[^:“”]*?|not by the end"


def reads(text, value):
    """Whether `text` is `value`, to the digits that it has."""
    digits, word = re.search(
        r"(-?[\d,]*\.?\d+)(%| million| billion)?", text.replace("$", "")
    ).groups()
    scale = {"%": 0.01, " million": 1e6, " billion": 1e9, None: 1}[word]
    step = 10.0 ** -len(digits.partition(".")[2])
    return abs(float(digits.replace(",", "")) - value / scale) <= 0.51 * step


def is_share_of(text, share):
    """A share is never written as 0% or 100% unless it is."""
    return reads(text, share) or reads(text, min(max(share, 0.01), 0.99))


def years_in(text):
    spans = re.findall(r"(\d+)–(\d+)", text)
    return {year for first, last in spans for year in range(int(first), int(last) + 1)}


class Book:
    def __init__(self, study):
        self.sheets, self.letters = sheets.of(study), study.letters
        self.reference = study.letters[study.reference]
        self.terms = defaultdict(dict)
        for term, label, _, *values, _ in self.sheets["Indicators"].rows:
            years = frozenset(years_in(term))
            if term.startswith("All"):
                self.last = max(years)
            else:
                self.terms[years][label.lower()] = dict(zip(self.letters, values, strict=True))
        self.tests = self.sheets["Sensitivity"].rows
        self.said = " ".join(sentences_in(turning_points.section(study)).values())
        verdicts = self.sheets["Objectives"].rows if study.objectives else ()
        self.passes = Counter(row[1] for row in verdicts if row[2].startswith("Pass"))

    def figures(self, label, years):
        label = re.sub(r"the stock of (.+) at the end", r"stock at the end: \1", label)
        return self.terms[frozenset(years_in(years))][label.lower().removeprefix("the ")]

    def running_total(self, option):
        rows = self.sheets["Year by year"].rows
        own, usual = ({r[1]: r[2] for r in rows if r[0] == one} for one in (option, self.reference))
        return dict(zip(own, accumulate(own[y] - usual[y] for y in own), strict=True)), usual

    def moved(self, assumption, share, way, indicator):
        share = int(share) / (100 if way == "higher" else -100)
        (row,) = (
            row
            for row in self.tests
            if (row[0].lower(), row[1]) == (assumption.lower(), share)
            and re.fullmatch(rf"{re.escape(indicator)}(, {YEARS})?", row[4], re.I)
        )
        assert row[-1] == "yes"
        return dict(zip(self.letters, row[6:-1], strict=True))


CHECKS = {}


def claim(pattern):
    def register(check):
        CHECKS[re.compile(pattern)] = check

    return register


@claim(r"Under (\w), (.+?) is (\d+%)(?: to (\d+%))? below (\w)'s in ([^.]+)\. (.+)")
def _(book, option, label, low, high, reference, years, repaid):
    assert reference == book.reference
    terms = [its[label.lower()] for span, its in book.terms.items() if span <= years_in(years)]
    losses = [1 - one[option] / one[reference] for one in terms]
    assert min(losses) >= 0.02
    assert is_share_of(low, min(losses)) and is_share_of(high or low, max(losses))
    check_repaid(book, option, years, repaid)


@claim(r"Under (\w), (.+?) is worse than (\w)'s in ([^.]+)\. (.+)")
def _(book, option, label, reference, years, repaid):
    assert reference == book.reference
    terms = [its[label.lower()] for span, its in book.terms.items() if span <= years_in(years)]
    assert all(one[option] < one[reference] for one in terms)
    assert any(one[option] < 0 for one in terms)
    check_repaid(book, option, years, repaid)


def check_repaid(book, option, years, repaid):
    total, usual = book.running_total(option)
    if found := re.fullmatch(r"The loss is made up by (?:year )?(\d+)\.", repaid):
        year = int(found[1])
        assert total[year - 1] < 0 <= min(v for y, v in total.items() if y >= year)
    elif repaid == "Earlier gains cover the loss.":
        assert min(v for y, v in total.items() if y >= min(years_in(years))) >= 0
    elif re.fullmatch(rf"The loss is not made up by (year )?{book.last}\.", repaid):
        assert total[book.last] < 0
    else:
        assert re.fullmatch(rf"By (year )?{book.last} the totals are about even\.", repaid)
        assert abs(total[book.last]) < 0.15 * sum(map(abs, usual.values()))


@claim(r"In no term is (.+) clearly worse under (.+) than under (\w)\.")
def _(book, label, options, reference):
    assert reference == book.reference
    for row in book.sheets["Costs"].shown:
        if row[0] in re.findall(r"\b[A-H]\b", options):
            assert not any("\N{MINUS SIGN}" in cell for cell in row[2 : 2 + len(book.terms)])


@claim(rf"The steepest clear fall in (.+) is under (\w) in ({YEARS}): (.+), against (\w)'s (.+)\.")
def _(book, label, option, years, amount, reference, usual):
    figures = book.figures(label, years)
    assert reference == book.reference and figures[option] < figures[reference]
    assert reads(amount, figures[option]) and reads(usual, figures[reference])


@claim(rf"(Mean [^:]+?) is (\S+ [^:]+ in {YEARS})\.")
def _(book, label, amounts):
    found = re.findall(rf"(?:, | and )?(.+?) in ({YEARS})", amounts)
    assert len(found) == len(book.terms)
    assert all(reads(amount, book.figures(label, years)["A"]) for amount, years in found)


BEATS = (
    rf"(\w) (beats|no longer clearly beats) (\w) on (.+?)(?::| only on average) \(?({FIGURE}) "
    rf"against ({FIGURE})"
    r"(\): \w does better in over a third of futures that differ|, which is within the noise)?\."
)


def check_order(figures, one, verb, other, amount, other_amount, reason):
    assert reads(amount, figures[one]) and reads(other_amount, figures[other])
    assert verb != "beats" or figures[one] > figures[other]
    if verb != "beats" and not reason:
        # Or it would deny a wide gap, and not say why.
        assert figures[one] - figures[other] <= 0.02 * max(abs(figures[one]), 1)


@claim(rf"If “(.+)” is (\d+)% (higher|lower), {BEATS}")
def _(book, assumption, share, way, one, verb, other, label, *amounts):
    check_order(book.moved(assumption, share, way, label), one, verb, other, *amounts)


@claim(rf"Counting only ({YEARS}), {BEATS}")
def _(book, years, one, verb, other, label, *amounts):
    check_order(book.figures(label, years), one, verb, other, *amounts)


@claim(r"If “(.+)” is (\d+)% (higher|lower), (\w) (passes|fails) “(.+)”, at (.+)\.")
def _(book, assumption, share, way, option, verb, objective, amount):
    value = book.moved(assumption, share, way, objective)[option]
    ((verdict, bound),) = (
        (row[2], row[5])
        for row in book.sheets["Objectives"].rows
        if (row[0].lower(), row[1]) == (objective.lower(), option)
    )
    passes = value < bound - 1e-9 if " under " in objective else value > bound + 1e-9
    assert reads(amount, value)
    assert passes == (verb == "passes") == verdict.startswith("Fail")


@claim(
    r"Of (\d+) assumptions, each moved alone by up to (\d+%), (\d+) changes? the answer\."
    r"(?: The other.+)?"
)
def _(book, tested, share, count):
    moves = [row for row in book.tests if row[1]]
    assert int(tested) == len({row[0] for row in moves})
    assert int(count) == len({row[0] for row in moves if row[-1] == "yes"})
    assert reads(share, max(abs(row[1]) for row in moves))
    assert all(row[0].lower() in book.said.lower() for row in moves if row[-1] == "yes")


@claim(r"Tested, each alone and by up to \d+%: (.+?)\.( No move changed .+)?")
def _(book, names, unchanged):
    assert set(names.lower().split("; ")) == {row[0].lower() for row in book.tests if row[1]}
    assert not unchanged or all(row[-1] == "no" for row in book.tests)
    if unchanged and "a pass" in unchanged:
        for label, option, verdict, *_, bound, _ in book.sheets["Objectives"].rows:
            for value in (r[6 + book.letters.index(option)] for r in book.tests if r[4] == label):
                passes = value < bound - 1e-9 if " under " in label else value > bound + 1e-9
                assert passes == verdict.startswith("Pass")


@claim(r"Under (\w), “(.+)” moves (.+) most: from (.+) to (.+)\.")
def _(book, option, assumption, label, low, high):
    values = defaultdict(list)
    for row in (one for one in book.tests if one[4] == book.tests[0][4]):
        values[row[0].lower()].append(row[6 + book.letters.index(option)])
    as_set = values.pop("as assumed")
    swings = {name: max(its + as_set) - min(its + as_set) for name, its in values.items()}
    own = values[assumption.lower()] + as_set
    assert swings[assumption.lower()] == max(swings.values())
    assert reads(low, min(own)) and reads(high, max(own))


@claim(r"On (.+), (\w) comes first or ties in (\d+%) of futures\.")
def _(book, label, option, share):
    assert book.passes[option] == max(book.passes.values(), default=0)
    table = book.sheets["Ranking"]
    column = [one.label for one in table.columns].index(f"First on {label}")
    assert is_share_of(share, table.rows[book.letters.index(option)][column])


@claim(r"In one future in twenty, (.+) is (.+) or worse\.")
def _(book, label, amount):
    table = book.sheets["Risks"]
    column = [one.label.lower() for one in table.columns].index(
        f"{label.lower()}, in a poor future"
    )
    assert reads(amount, table.rows[0][column])


@claim(r"Counting only (.+) does not change who leads on (.+)\.")
def _(book, years, labels):
    """Checked against a study of each term, in a test of its own."""
    assert years_in(years) <= set().union(*book.terms)


@claim(r"No assumption that was tested moves (.+) under (\w)\.")
def _(book, label, option):
    rows = (row for row in book.tests if row[4] == book.tests[0][4])
    values = [row[6 + book.letters.index(option)] for row in rows]
    assert values == pytest.approx([values[0]] * len(values), rel=0.01, abs=0.01)


def check_no_change(book, said):
    if said:
        pairs = [row[-2:] for row in book.sheets["Errors"].rows if row[-1] is not None]
        better = sum(round(still, 2) < round(forecast, 2) for forecast, still in pairs)
        assert (f"only {better} of those {len(pairs)}" in said) == (better < len(pairs))


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_every_sentence_is_true_of_the_workbook(model):
    made = Counter()
    for seed in range(25):
        study = random_study(model, seed)
        costs, turning, trust = second_page.sections(study)
        book = Book(study)
        for text in sentences_in(costs, turning).values():
            pattern = next((one for one in CHECKS if one.fullmatch(text)), None)
            assert pattern, (seed, text)
            CHECKS[pattern](book, *pattern.fullmatch(text).groups())
            made[pattern] += 1
        if chart := sensitivity.tornado(study):
            drawn = chart.figure.title.removeprefix("Option ")[0]
            assert book.passes[drawn] == max(book.passes.values(), default=0)
        for cells in costs.blocks[-1].shown:
            assert not any(cell.startswith("(") for cell in cells[2:])
        check_no_change(book, sentences_in(trust).get("trust.no_change"))
        sections = (costs, turning, trust)
        tables = [one for its in sections for one in its.blocks if isinstance(one, Table)]
        words = " ".join([*sentences_in(*sections).values(), *(one.caption for one in tables)])
        assert not re.search(r"\b(nan|inf|annex|workbook)\b|[{}]", words)
        blocks = [one for its in (*sections, *annex.sections(study)) for one in its.blocks]
        keys = [one.key for its in blocks if isinstance(its, Prose) for one in its.sentences]
        assert len(keys) == len(set(keys))
    assert len(made) >= 8


def a_choice(model):
    return next(s for seed in range(20) if len((s := random_study(model, seed)).letters) in (2, 3))


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_moved_assumption_gives_what_setting_it_by_hand_would(model):
    study = a_choice(model)
    options = dict(study.draft.compared.options)
    for move, standings in study.sensitivity.moved[::7]:
        pairs = zip(study.scenarios, move.values, strict=True)
        again = studied(*(one.changed({move.setting.name: v}) for one, v in pairs), **options)
        for watched, standing in zip(study.sensitivity.watched, standings, strict=True):
            name, term = watched.measure.name, watched.term.name
            assert standing.values == pytest.approx([s.scores[term][name] for s in again.scored])
            upset = any(u.move is move and u.watched is watched for u in study.sensitivity.upsets)
            if not watched.objective:
                before, after = (set(leaders(one.standings[name])) for one in (study, again))
                assert upset == (before != after)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_other_years_give_what_a_briefing_on_those_years_would(model):
    study = a_choice(model)
    said, options = sentences_in(*second_page.sections(study)), study.draft.compared.options
    terms = study.terms.keys() - {"whole"}
    others = [studied(*study.scenarios, **{**options, "term": name}) for name in terms]
    for name in (one.name for one in study.ranked):
        leads = {frozenset(leaders(one.standings[name])) for one in (study, *others)}
        assert (f"turning.years.{name}" in said) == (len(leads) > 1)


def test_a_rest_is_repaid_and_a_binge_is_not():
    """From a depleted stock, less effort costs at first; from a healthy one, more costs later."""
    low = {"initial_biomass": 20_000, "effort_cost": 0}
    depleted = [scenario("schaefer", effort=one, **low) for one in (170, 90)]
    rest = sentences_in(*second_page.sections(studied(*depleted)))
    assert re.search(r"below A's in years 0–\d+\. The loss is made up by year", rest["costs.B"])
    assert "under B in years 0–4" in rest["costs.crew"] and "costs.stock" not in rest
    binge = sentences_in(*second_page.sections(studied(scenario("schaefer", effort=250))))
    assert binge["costs.B"].endswith("–49. The loss is not made up by year 49.")
    assert "under B in years 15–49" in binge["costs.stock"]


def test_the_yearly_means_add_up_to_the_figures_of_compare():
    settings = ({}, {"effort": 50})
    study = studied(*(scenario("schaefer", **one) for one in settings))
    found = sim.compare([{"model": "schaefer", "settings": s} for s in settings], futures=100)
    for letter, one in zip("AB", found["scenarios"], strict=True):
        profits = [row[2] for row in sheets.of(study)["Year by year"].rows if row[0] == letter]
        assert sum(profits[5:15]) / 10 == pytest.approx(one["indicators"]["medium"]["mean_profit"])


def test_a_large_loss_in_half_of_the_futures_is_a_cost_and_is_marked():
    usual = timing.from_now(timing.opening(MODELS["rockfish-2007"]))
    study = studied(usual, usual.changed({"quota": 4000}), futures="200")
    costs, _, trust = second_page.sections(study)
    table = costs.blocks[-1]
    assert re.fullmatch(r"[\d,]+ \(.\d\d%\*\)", table.shown[1][3]) and "* Only" in table.caption
    assert "in 2026–2040." in sentences_in(costs)["costs.B"]
    assert trust.required and trust.blocks[-1].name == "models"
    assert "“catch” by 61%" in sentences_in(trust)["trust.no_change"]


def test_fewer_futures_alone_are_not_taken_for_an_assumptions_doing():
    study = studied(scenario("schaefer", effort=130), futures="1000")
    few, every = study.sensitivity.as_set[0].values[1], study.lead.values[1]
    assert study.sensitivity.futures == 200 and few != every
    between = f"mean_catch>{(few + every) / 2}"
    torn = studied(scenario("schaefer", effort=130), futures="1000", objectives=between)
    assert not [u for u in torn.sensitivity.upsets if u.watched.objective and u.change == 1]


def test_trust_has_the_models_caveat_and_the_cautions_on_a_fit():
    def trust(*scenarios):
        return " ".join(sentences_in(second_page.sections(studied(*scenarios))[-1]).values())

    assert MODELS["dudley"].about.caveat in trust(scenario("dudley", end_year=10))
    fitted = trust(files.from_path(SAMPLES / "fishery-format-1.toml"))
    assert fitted.startswith("As fitted") and "Only 7 years have an index" in fitted


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_page_one_hides_nothing_that_the_workbook_shows(model):
    """On the same comparisons, which are dear to run."""
    for seed in range(25):
        study = random_study(model, seed)
        book, sections = Book(study), first_page.sections(study)
        said, caption = sentences_in(*sections), sections[1].blocks[0].caption
        assert f"at the end of {study.term.last}" in caption.replace("year ", "").replace(
            f"{book.last} or ", ""
        )
        assert "…" not in " ".join(said.values())
        check_breaches(book, study, said.get("warning.earlier", ""))
        check_costs(book, study, said.get("answer.costs", ""))
        check_agreement(book, study, said)
        level = re.search(r" under ([A-H]) is ", said.get("models.level", ""))
        if level and level[1] != book.reference:
            assert f"; under {book.reference} it is " in said["models.level"]


def check_agreement(book, study, said):
    def are_apart(label, ours, theirs):
        if isinstance(ours, str):
            return ours[:4] != theirs[:4]
        if label.startswith("Chance"):
            return abs(ours - theirs) > 0.101
        return abs(ours - theirs) > 1 and max(ours, theirs) > 1.501 * min(ours, theirs) >= 0

    table, trust = book.sheets.get("Models"), sentences_in(second_page.sections(study)[-1])
    for place, column in enumerate(table.columns[5:] if table else (), 5):
        rows = (row for row in table.rows if None not in (row[4], row[place]))
        if any(are_apart(row[2], row[4], row[place]) for row in rows):
            assert "models.disagree" in said and column.label in trust["trust.disputes"]
            assert f"“{column.label}” broadly agrees" not in " ".join(trust.values())


def check_breaches(book, study, said):
    expected = {}
    for label, option, verdict, *_, bound, _ in study.objectives and book.sheets["Objectives"].rows:
        if "collapse" in label and verdict.startswith("Pass"):
            earlier = {
                max(years): next(v for k, v in its.items() if re.fullmatch(COLLAPSE, k))[option]
                for years, its in book.terms.items()
                if max(years) < study.term.last
            }
            if max(earlier.values(), default=0) >= bound - 1e-9:
                expected[option] = earlier
    found = re.findall(r"([A-H]), with (\S+) at the end of (?:year )?(\d+)", said)
    assert [one[0] for one in found] == list(expected)
    for option, figure, year in found:
        worst = max(expected[option].values())
        assert reads(figure, worst) and expected[option][int(year)] == worst


def check_costs(book, study, said):
    """An option that page 2 shows to lose clearly in some term is never just free of cost."""
    for clause in said.split("; "):
        if "no clear cost" in clause or clause.startswith("No option"):
            named = re.findall(r"\b[A-H]\b", clause.partition(" no clear")[0]) or study.letters
            for row in (one for one in book.sheets["Costs"].shown if one[0] in named):
                if any(re.search(r"\N{MINUS SIGN}\d+%\)", cell) for cell in row[2:]):
                    assert ", but " in clause
        pattern = rf"([A-H])\)? has no.*, but in ({YEARS}) it lowers (mean \w+) by (.+) \((\d+%)\)"
        if found := re.search(pattern, clause):
            figures = book.figures(found[3], found[2])
            loss = figures[book.reference] - figures[found[1]]
            assert reads(found[4], loss) and is_share_of(found[5], loss / figures[book.reference])
