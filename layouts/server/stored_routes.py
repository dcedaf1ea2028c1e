"""The routes that need the database. They are loaded together, when one is first asked for."""

from layouts.pages.analyse import compared
from layouts.pages.analyse import routes as analyse
from layouts.pages.play import routes as play
from layouts.pages.workshop import routes as workshop

ANSWERS = (*analyse.ANSWERS, *compared.ANSWERS, *play.ANSWERS, *workshop.ANSWERS)
