"""A company's year: its statement of profit and loss, and what became of each order."""

from sim.report.parts import Cell, Column, Table
from sim.text.messages import msg, plural, sentences
from sim.workshop.commons.markets import Trade
from sim.workshop.commons.sea import Sea, Year
from sim.workshop.commons.setup import Setup

LINES = {
    "sales": msg("Fish sold"),
    "quota": msg("Quota sold or bought"),
    "at sea": msg("Boats at sea"),
    "harbour": msg("Boats laid up"),
    "interest": msg("Interest"),
    "boats bought": msg("Boats bought"),
    "boats sold": msg("Boats sold"),
}
OPERATING = msg("Operating profit or loss")
_CAPITAL = ("boats bought", "boats sold")
BANKRUPT = msg("You are bankrupt: you have no boats, and cannot raise the price of one.")


def statement(sea: Sea, place: int) -> Table:
    """Last year's. Lines with nothing in them are left out."""
    year, money = sea.years[-1], sea.setup.money
    amounts = {name: float(year.accounts[name][place]) for name in LINES if name in year.accounts}
    if sea.setup.is_old:  # Its sales were not rounded.
        amounts["sales"] = round(amounts["sales"])
    shown = {name: one for name, one in amounts.items() if one or name == "sales"}
    capital = {name: shown.pop(name) for name in _CAPITAL if name in shown and sea.setup.is_full}
    lines = [(LINES[name], one) for name, one in shown.items()]
    lines.append((OPERATING if sea.setup.is_full else msg("Profit or loss"), sum(shown.values())))
    if sea.setup.is_full:
        lent = float(year.after.debt[place] - year.before.debt[place])
        lines += [
            (msg("Cash at the start"), float(year.before.cash[place])),
            *((LINES[name], one) for name, one in capital.items()),
            *([(msg("Borrowed") if lent > 0 else msg("Repaid"), lent)] if lent else []),
            (msg("Cash at the end"), float(year.after.cash[place])),
            (msg("Debt at the end"), float(year.after.debt[place])),
        ]
    boats = int(year.after.boats[place])
    rows: list[list[Cell]] = [[label, one / money.scale] for label, one in lines]
    return Table(
        "statement",
        msg("Your statement for year {year}", year=len(sea.years)),
        [Column(msg("Item")), Column(msg("Amount"), money.unit())],
        rows,
        plural("You now own {count} boat.", "You now own {count} boats.", boats),
        shown=[[label, money.in_statement(one)] for label, one in lines],
    )


def news(sea: Sea, place: int) -> str:
    """What happened last year to its boats, bids and offers, and why."""
    year, setup = sea.years[-1], sea.setup
    return sentences(
        _fishing(setup, year, place),
        _ordered(setup, year, place),
        _quota(setup, year, place),
        _bid(setup, year, place),
        _offer(setup, year, place),
        _bank(setup, year, place),
    )


def _fishing(setup: Setup, year: Year, place: int) -> str:
    sent, caught, terms = int(year.sent[place]), float(year.caught[place]), year.terms
    if not sent:
        said = [msg("Last year you sent no boat to sea.")]
    elif setup.is_full:
        near, far = year.caught_at[:, place]
        said = [
            msg("Last year you caught {near:,.0f} t near and {far:,.0f} t far.", near=near, far=far)
        ]
    else:
        said = [msg("Last year you caught {tonnes:,.0f} t.", tonnes=caught)]
    if terms.rule == "entry" and min(year.asked[place].send, year.before.boats[place]) > sent:
        said.append(msg("Limited entry held you to {boats} at sea.", boats=sent))
    if sent and terms.rule == "shares" and caught >= terms.share + year.leases.moved[place] - 1e-6:
        said.append(msg("That was all your quota."))
    if sent and terms.rule == "quota" and year.caught.sum() >= terms.level - 1e-6:
        said.append(msg("The total quota ran out."))
    return sentences(*said)


def _ordered(setup: Setup, year: Year, place: int) -> str:
    bought, asked = int(year.bought[place]), year.asked[place]
    if year.terms.rule == "entry" and (asked.buy or asked.boats > 0):
        return msg("Under limited entry you could buy no boats.")
    if not (bought and setup.is_full):
        return ""
    return plural("Your new boat has come.", "Your {count} new boats have come.", bought)


def _quota(setup: Setup, year: Year, place: int) -> str:
    asked, moved = year.asked[place].quota, year.leases.moved[place]
    if not asked:
        return ""
    if year.terms.rule != "shares":
        return msg("Individual quotas ended, so you traded none.")
    if year.terms.share < 1:
        return msg("The quota was cut so far that none could be traded.")
    figures = {
        "moved": abs(moved),
        "asked": abs(asked),
        "price": setup.money.exactly(year.leases.price),
    }
    if moved > 0:
        done = msg(
            "You bought {moved:,.0f} t of quota, of the {asked:,.0f} t you bid for, at "
            "{price} a tonne.",
            **figures,
        )
    elif moved < 0:
        done = msg(
            "You sold {moved:,.0f} t of quota, of the {asked:,.0f} t you offered, at "
            "{price} a tonne.",
            **figures,
        )
    elif year.leases.volume:
        done = (
            msg("You bought no quota; the price was {price} a tonne.", price=figures["price"])
            if asked > 0
            else msg("You sold no quota; the price was {price} a tonne.", price=figures["price"])
        )
    else:
        done = msg("You bought no quota.") if asked > 0 else msg("You sold no quota.")
    if asked < 0 and -moved == int(year.terms.share) < -asked:
        return sentences(done, msg("That was all you had."))
    limit = year.asked[place].quota_price
    return sentences(done, _why_not(asked, limit, year.leases) if moved != asked else "")


def _why_not(wanted: float, limit: float, trade: Trade) -> str:
    if wanted > 0:
        if limit < trade.cheapest_offer:
            return msg("Nobody offered any as cheaply as you bid.")
        return msg("Bids as high as yours, or higher, took all that was offered at your price.")
    if limit > trade.highest_bid:
        return msg("Nobody bid as much as you asked.")
    return msg("Offers as cheap as yours, or cheaper, met every bid that reached your price.")


def _bid(setup: Setup, year: Year, place: int) -> str:
    asked, auction = int(year.asked[place].boats), year.auction
    if asked <= 0 or year.terms.rule == "entry":
        return ""
    won, price = int(auction.moved[place]), setup.money.exactly(auction.price)
    if won:
        done = plural(
            "At auction you won {count} boat, for {price}.",
            "At auction you won {count} boats, for {price} each.",
            won, price=price,
        )  # fmt: skip
    elif auction.volume:
        done = msg("At auction you won no boat; the price was {price}.", price=price)
    else:
        done = msg("At auction you won no boat.")
    limit = year.asked[place].boat_price
    return sentences(done, _why_not(asked, limit, auction) if won < asked else "")


def _offer(setup: Setup, year: Year, place: int) -> str:
    offered, exactly = -int(year.asked[place].boats), setup.money.exactly
    if offered <= 0:
        return ""
    sold, scrapped = int(year.auction.sold[place]), int(year.scrapped[place])
    kept = offered - sold - scrapped
    at_auction = plural(
        "At auction you sold {count} boat, for {price}.",
        "At auction you sold {count} boats, for {price} each.",
        sold, price=exactly(year.auction.price),
    )  # fmt: skip
    to_yard = plural(
        "{count} boat found no buyer, so the yard took it for {price}.",
        "{count} boats found no buyer, so the yard took them for {price} each.",
        scrapped, price=exactly(setup.resale),
    )  # fmt: skip
    unsold = plural("{count} boat did not sell.", "{count} boats did not sell.", kept)
    why = (
        msg("Under limited entry nobody could buy.")
        if year.terms.rule == "entry"
        else _why_not(-offered, year.asked[place].boat_price, year.auction)
    )
    return sentences(
        at_auction if sold else "", to_yard if scrapped else "", *([unsold, why] if kept else [])
    )


def _bank(setup: Setup, year: Year, place: int) -> str:
    exactly, seized, debt = setup.money.exactly, int(year.seized[place]), year.after.debt[place]
    lent = debt - year.before.debt[place]
    has_spent = year.asked[place].loan > 0 or year.accounts["boats bought"][place] < 0
    said = []
    if seized:
        said.append(
            plural(
                "You owed more than {limit}, so the bank sold {count} of your boats, for {price}.",
                "You owed more than {limit}, so the bank sold {count} of your boats, for "
                "{price} each.",
                seized, limit=exactly(setup.loan_limit), price=exactly(setup.resale),
            )
        )  # fmt: skip
    elif 0 < lent <= -year.accounts["interest"][place] and not has_spent:
        said.append(
            msg("You could not pay {sum} of interest, so your debt grew.", sum=exactly(lent))
        )
    elif lent > max(year.asked[place].loan, 0):
        said.append(msg("You ran short of cash, so the bank lent you {sum}.", sum=exactly(lent)))
    if year.after.is_bankrupt(setup, place):
        said.append(BANKRUPT)
    return sentences(*said)
