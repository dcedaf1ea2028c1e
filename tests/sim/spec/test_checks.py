"""A mistake is refused when the model is declared, in words that say what to change."""

from dataclasses import replace

import pytest

from sim.models import MODELS, by_id
from sim.spec.checks import check_declaration
from tests import guide


def refusal(old, new):
    assert guide.FILE.count(old) == 1
    with pytest.raises(ValueError, match=r"(?i)bay") as caught:
        guide.declared(guide.FILE.replace(old, new))
    return str(caught.value)


def test_the_refusal_in_the_guide_is_the_real_one():
    said = refusal('catch="landings"', 'catch="landing"')
    assert f"ValueError: {said}\n" == guide.REFUSAL


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('status="cod_status"', 'status="cod_state"', "change it to cod_status"),
        ('status="cod_status"', 'status="cod"', "add a variable that divides"),
        ('status="cod_status"', 'status="haddock_status"', "2 fish stocks have the status"),
        ('FishStock("cod"', 'FishStock("haddock"', "2 fish stocks are named 'haddock'"),
        ('FishStock("cod"', 'FishStock("Old cod"', "needs another name"),
        ("limit=0.3", "limit=0.6", "change them to rise in that order"),
        (' catch="cod_catch",', "", "add its catch and its biomass"),
        ('revenue="sales"', 'revenue="landings"', "name a series in '$ a year'"),
        ('revenue="sales"', 'revenue="sales", fleet="total_quota"', "add recorded=True"),
        ('revenue="sales"', 'revenue="sales", jobs="crew"', "Roles.jobs names 'crew'"),
        ('revenue="sales"', 'revenue="sales", profit="landings"', "Roles.profit names"),
        ('revenue="sales"', 'revenue="sales", season="open"', "Roles.season names 'open'"),
        ('revenue="sales"', 'revenue="sales", season="sales"', "0 when the fishery is closed"),
        ('revenue="sales"', 'revenue="sales", illustrations=("sale",)', "change it to sales"),
        ('revenue="sales"', 'revenue="sales", illustrations="sales"', "write ('sales',)"),
        ('Chart("sales"', 'Chart("sale"', "The chart 'Revenue' names 'sale'"),
        ('Chart("sales"', 'Chart("landings"', "2 charts draw 'landings'"),
        ('(("cod_catch",', '(("cod_cach",', "The chart 'Catch' names 'cod_cach'"),
        ('"haddock", final', '"hake", final', "The outcome 'haddock_left' names 'hake'"),
        ('"usual_sales"', '"mean_revenue"', "has the name of an indicator"),
        ('levers=("total_quota"', 'levers=("quota"', "About.levers names 'quota'"),
        ('levers=("total_quota"', 'levers=("cod_rate"', "add lever=True"),
        ("lever=True,", "lever=True, policy=True,", "policy_start"),
        ('{"noise": 0.3}', '{"noise": 3}', "Uncertainty.luck has a value to change"),
        ('"cod_rate": 0.2', '"cod_growth": 0.2', "'cod_growth', which is not a setting"),
        ('"cod_rate": 0.2', '"end_year": 0.2', "choose a Number that runs can differ in"),
        ("luck={", 'goal="mean_fleet", luck={', "Uncertainty.goal names 'mean_fleet'"),
        ('decision="total_quota"', 'decision="quota"', "GameDesign.decision names 'quota'"),
        ("slider=(0, 2500, 50)", "slider=None", "give that setting a slider"),
        ("is_quota=True", 'world={"nois": 1}', "GameDesign.world names 'nois'"),
        ("is_quota=True", 'income="profit"', "GameDesign.income names 'profit'"),
        ("years_a_round=4", "years_a_round=50", "let the clock run that far"),
        ('catch="landings",', "", "add Roles.catch"),
        ('revenue="sales",', "", "add Roles.revenue"),
        ('id="bay"', 'id="My bay"', "use small letters"),
        ('id="bay",', 'id="bay", start_year=1990,', "give both the same year"),
        ("start_year=0, end_year=50, latest=500", "2025, 2075, 2500", "add start_year=2025"),
        (', outflows=("cod_catch",)', "", "'cod_catch', which drains no stock"),
        ('"cod_growth",), outflows=("cod_catch",)', '"cod_growth", "cod_catch")', "drains no"),
        ("target=0.5, limit=0.3", "target=50, limit=30", "such as 0.5 for 50%"),
        ("opening=1350", "opening=2e5", "GameDesign.opening has a value to change"),
        ("return cod / 4000", "return 100 * cod / 4000", "starts at 100; make it a share"),
    ],
)
def test_a_slip_in_the_guides_file(old, new, words):
    assert words in refusal(old, new)


@pytest.mark.parametrize(
    ("flows", "inputs", "equation", "catch"),
    [
        ('"cod_growth",), outflows=("moved",', "cod_catch", "1.1 * cod_catch", "flow"),
        ('"moved",', "cod_growth, cod_catch", "cod_growth - cod_catch", "flow"),
        ('"cod_growth",), outflows=("moved",', "fishing, cod", "(fishing + 0.1) * cod", "variable"),
    ],
)
def test_a_catch_may_drain_its_stock_indirectly(flows, inputs, equation, catch):
    moved = (
        f'@bay.flow("Moved", "t a year")\ndef moved({inputs}):\n    "Cod."\n    return {equation}\n'
    )
    source = guide.FILE.replace('"cod_growth",), outflows=("cod_catch",', flows).replace(
        '@bay.flow("Cod catch"', f'{moved}@bay.{catch}("Cod catch"'
    )
    model = guide.declared(source).MODEL
    assert "cod_catch" not in model.structure.causes("cod")
    assert model.run({})["cod_status"][0, -1] < 0.5


def test_every_mistake_is_listed_at_once():
    with pytest.raises(ValueError, match=r"(?s)add a Chart.*add an Outcome.*add a FishStock"):
        guide.without_roles(charts=(), outcomes=(), game=guide.bay().ABOUT.game)


def test_the_list_of_models_is_checked():
    with pytest.raises(ValueError, match="Two models have the id 'dudley'"):
        by_id([MODELS["dudley"], guide.variant(id="dudley")])
    with pytest.raises(ValueError, match="grows from 'pond', which is not listed"):
        by_id([guide.variant(grows_from="pond")])


def test_a_lone_stock_has_the_models_catch():
    roles = guide.bay().ABOUT.roles
    lone = replace(roles, stocks=(replace(roles.stocks[0], catch=""),))
    assert lone.stocks[0].catch == "landings"
    both = replace(roles, stocks=tuple(replace(stock, catch="") for stock in roles.stocks))
    assert [stock.catch for stock in both.stocks] == ["", ""]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"year": 1970}, "within the range of policy_start"),
        ({"year": 2200}, "leaves no future"),
        ({"settings": {"from_asessment": True}}, "Present.settings names 'from_asessment'"),
        ({"settings": {"price": 1}}, "add it to About.kept_by_baseline"),
        ({"levers": {"quota": -1}}, "Present.levers has a value to change"),
        ({"catch": {2026: 1}}, "first year after the data"),
    ],
)
def test_a_bad_present_is_refused(changes, words):
    model = MODELS["rockfish-2007"]
    about = replace(model.about, present=replace(model.about.present, **changes))
    with pytest.raises(ValueError, match=words):
        check_declaration(about, model.settings, model.series)
