"""A date in words."""

from datetime import date

from sim.text.messages import msg, msg_in

_MONTHS = (
    msg_in("in a date", "January"),
    msg_in("in a date", "February"),
    msg_in("in a date", "March"),
    msg_in("in a date", "April"),
    msg_in("in a date", "May"),
    msg_in("in a date", "June"),
    msg_in("in a date", "July"),
    msg_in("in a date", "August"),
    msg_in("in a date", "September"),
    msg_in("in a date", "October"),
    msg_in("in a date", "November"),
    msg_in("in a date", "December"),
)


def date_in_words(day: date) -> str:
    return msg("{day} {month} {year}", day=day.day, month=_MONTHS[day.month - 1], year=day.year)
