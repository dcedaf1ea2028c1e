"""The game in sentences, for every screen."""

from collections.abc import Sequence

from sim.text.messages import msg, plural, sentences, verbatim
from sim.text.numbers import exact
from sim.workshop.commons.companies import Companies
from sim.workshop.commons.sea import Sea, Year
from sim.workshop.commons.setup import FIRST_BOATS, Setup

OURS = msg("This game and its numbers are ours, on the Schaefer model's stock.")


def aim(setup: Setup) -> str:
    return msg("Make your company as rich as you can in {years} years.", years=setup.years)


def local_names(setup: Setup) -> str:
    """Each name ends a sentence of its own, where no other word has to agree with it."""
    grounds = verbatim(setup.near_name)
    near = (
        msg("The near grounds are called {name}.", name=grounds)
        if setup.is_full
        else msg("The grounds are called {name}.", name=grounds)
    )
    return sentences(
        setup.fish and msg("You fish for {name}.", name=verbatim(setup.fish)),
        setup.boats and msg("The boats are called {name}.", name=verbatim(setup.boats)),
        setup.near_name and near,
        setup.far_name and msg("The far grounds are called {name}.", name=verbatim(setup.far_name)),
    )


def brief(setup: Setup) -> str:
    exactly = setup.money.exactly
    fish = msg(
        "Fish sell at up to {top} a tonne. The more that everyone lands, the lower the price, "
        "down to {least}.",
        top=exactly(setup.top_price), least=exactly(setup.least_price),
    )  # fmt: skip
    boat = msg(
        "A boat costs {boat} and sells for {resale} at the end.",
        boat=exactly(setup.boat_price), resale=exactly(setup.resale),
    )  # fmt: skip
    costs, laid_up = [exactly(ground.cost) for ground in setup.grounds], exactly(setup.laid_up)
    if setup.is_full:
        year = msg(
            "A year costs {near} on the near grounds, {far} on the larger far grounds, and "
            "{laid_up} in harbour. You start with {cash}.",
            near=costs[0], far=costs[1], laid_up=laid_up, cash=exactly(setup.first_cash),
        )  # fmt: skip
    else:
        year = msg(
            "A year at sea costs {at_sea}, and a year laid up {laid_up}.",
            at_sea=costs[0],
            laid_up=laid_up,
        )
    return sentences(aim(setup), local_names(setup), fish, boat, year)


def opening(companies: Companies) -> str:
    setup, count = companies.setup, int(companies.sea.terms.trading.sum())
    first = [ground.full_catch for ground in setup.grounds]
    if setup.is_full:
        return msg(
            "{companies} companies, with {boats} boats each, share two untouched stocks. A boat "
            "should catch about {near} t on the near grounds, or {far} t on the far.",
            companies=count, boats=FIRST_BOATS, near=first[0], far=first[1],
        )  # fmt: skip
    return msg(
        "{companies} companies, with {boats} boats each, share an untouched stock. A boat should "
        "catch about {tonnes} t.",
        companies=count, boats=FIRST_BOATS, tonnes=first[0],
    )  # fmt: skip


def rule_in_words(kind: str, level: float, sharing: int, *, is_old: bool) -> str:
    if kind == "quota":
        return msg(
            "All fishing stops at a total quota of {tonnes:,} t, so more boats take more of it.",
            tonnes=level,
        )
    if kind == "entry":
        return msg(
            "Entry is limited: no boats may be bought, and each company may send {boats}.",
            boats=level,
        )
    if kind == "none":
        return msg("There are no rules.")
    if is_old:
        return msg("Each company has its own quota, an equal share of {tonnes:,} t.", tonnes=level)
    return msg(
        "Each company has its own quota of {tonnes} t, and may trade it.",
        tonnes=tonnes(level / sharing),
    )


def rule_in(companies: Companies, round_: int) -> str:
    kind, level = companies.regulation(round_)
    return rule_in_words(kind, level, companies.seats(round_), is_old=companies.setup.is_old)


def last_year(sea: Sea) -> str:
    last = sea.years[-1]
    boats, price = int(last.sent.sum()), sea.setup.money.about(last.price)
    if not boats:
        return msg("Last year no boat went to sea.")
    if sea.setup.is_full and last.boats_at.any(1).all():
        near, far = last.per_boat_at
        return msg(
            "Last year the average boat caught {near:.1f} t near and {far:.1f} t far, which sold "
            "at {price} a tonne.",
            near=near, far=far, price=price,
        )  # fmt: skip
    figures = {"tonnes": last.per_boat, "price": price}
    if boats > 1 and last.terms.rule == "shares":
        return msg(
            "Last year {count:,} boats caught {tonnes:.1f} t on average, which sold at "
            "{price} a tonne.",
            count=boats, **figures,
        )  # fmt: skip
    return plural(
        "Last year {count} boat caught {tonnes:.1f} t, which sold at {price} a tonne.",
        "Last year {count:,} boats caught {tonnes:.1f} t each, which sold at {price} a tonne.",
        boats, **figures,
    )  # fmt: skip


def capped(years: Sequence[Year]) -> str:
    """A warning against reading the stock from these years' catches, if one is due."""
    count = sum(year.was_capped for year in years)
    if not count:
        return ""
    if len(years) == 1:
        return msg("A quota capped that catch, so it does not show how many fish are left.")
    return plural(
        "A quota capped the catch in {count} year, so there it does not follow the stock.",
        "A quota capped the catch in {count} years, so there it does not follow the stock.",
        count,
    )


def trades(sea: Sea) -> str:
    """Last year's markets, without who took part."""
    last, exactly = sea.years[-1], sea.setup.money.exactly
    boats = plural(
        "{count} boat was sold at auction, for {price}.",
        "{count} boats were sold at auction, for {price} each.",
        last.auction.volume, price=exactly(last.auction.price),
    )  # fmt: skip
    quota = msg(
        "{tonnes:,} t of quota changed hands, at {price} a tonne.",
        tonnes=last.leases.volume, price=exactly(last.leases.price),
    )  # fmt: skip
    return sentences(boats if last.auction.volume else "", quota if last.leases.volume else "")


def resizing(companies: Companies, round_: int) -> str:
    before, now = companies.seats(round_ - 1), companies.seats(round_)
    if before == now:
        return ""
    count = msg(
        "There are now {now} companies, where last year there were {before}.",
        now=now,
        before=before,
    )
    if now > before:
        return sentences(count, msg("The grounds, and any quota, have grown to match."))
    return sentences(count, msg("The grounds, and any quota, have shrunk to match."))


def tonnes(quota: float) -> str:
    return exact(round(quota, 1))
