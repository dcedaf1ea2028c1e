"""The routes that need the database. They are loaded together, when one is first asked for."""

from layouts.pages.analyse import compared
from layouts.pages.analyse import routes as analyse
from layouts.pages.briefing import editing
from layouts.pages.learn import editor_routes, student_routes, teacher_routes
from layouts.pages.learn import routes as learn
from layouts.pages.play import routes as play
from layouts.pages.workshop import routes as workshop

ANSWERS = (
    *(*analyse.ANSWERS, *compared.ANSWERS, *play.ANSWERS, *workshop.ANSWERS),
    *(*learn.ANSWERS, *student_routes.ANSWERS, *teacher_routes.ANSWERS, *editor_routes.ANSWERS),
    *editing.ANSWERS,
)
