"""What a decision would cost, while it is being made."""

from sim.report.parts import Paragraph, Report
from sim.text.messages import msg, plural, sentences
from sim.workshop.commons.decision import Decision
from sim.workshop.commons.sea import Sea


def preview(sea: Sea, place: int, decision: Decision) -> Report:
    setup, exactly = sea.setup, sea.setup.money.exactly
    boats_at, idle = sea.deployment(place, decision)
    running = idle * setup.laid_up + sum(
        boats * ground.cost for boats, ground in zip(boats_at, setup.grounds, strict=True)
    )
    if setup.is_full:
        fleet = msg(
            "{near} near, {far} far and {idle} in harbour: running costs of {cost}.",
            near=boats_at[0], far=boats_at[1], idle=idle, cost=exactly(running),
        )  # fmt: skip
    else:
        fleet = msg(
            "{sent} at sea and {idle} laid up: running costs of {cost}.",
            sent=boats_at[0], idle=idle, cost=exactly(running),
        )  # fmt: skip
    buying = plural(
        "You buy {count} boat, for {cost}.",
        "You buy {count} boats, for {cost}.",
        int(decision.buy), cost=exactly(decision.buy * setup.boat_price),
    )  # fmt: skip
    bids = decision._replace(buy=0).outlay(0)
    said = sentences(
        fleet if sum(boats_at) + idle else msg("You have no running costs."),
        buying if decision.buy else "",
        msg("Your bids cost at most {cost}.", cost=exactly(bids)) if bids else "",
        _offers(sea, decision),
        _debt(sea, place, decision) if setup.is_full else "",
    )
    return [Paragraph(said)]


def _offers(sea: Sea, decision: Decision) -> str:
    takings = -min(decision.boats, 0) * decision.boat_price
    takings -= min(decision.quota, 0) * decision.quota_price
    least = sea.setup.money.exactly(takings)
    return msg("If all that you offer sells, you get at least {sum}.", sum=least) if takings else ""


def _debt(sea: Sea, place: int, decision: Decision) -> str:
    setup, outlay = sea.setup, decision.outlay(sea.setup.boat_price)
    debt = sea.held.debt[place] + max(decision.loan, outlay - sea.held.cash[place])
    if not debt:
        return ""
    figures = {"debt": setup.money.exactly(debt), "rate": setup.interest}
    if outlay > decision.buy * setup.boat_price:
        return msg("You will owe the bank up to {debt} this year, at {rate:g}%.", **figures)
    return msg("You will owe the bank {debt} this year, at {rate:g}%.", **figures)
