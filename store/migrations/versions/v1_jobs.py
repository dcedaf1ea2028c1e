"""Long jobs and their runners."""

import sqlalchemy as sa
from alembic import op

revision = "1"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "jobs",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("request", sa.Text, nullable=False),
        sa.Column("state", sa.String(16), nullable=False),
        sa.Column("progress", sa.Double, nullable=False),
        sa.Column("result", sa.Text),
        *(sa.Column(name, sa.Double, nullable=False) for name in ("created", "watched", "alive")),
    )
    op.create_table(
        "runners",
        sa.Column("slot", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("alive", sa.Double, nullable=False),
    )
