"""Rooms, and the count of attempts at them."""

import sqlalchemy as sa
from alembic import op

revision = "3"
down_revision = "2"


def upgrade() -> None:
    op.create_table(
        "rooms",
        sa.Column("code", sa.String(16), primary_key=True),
        sa.Column("document", sa.Text, nullable=False),
        sa.Column("touched", sa.Double, nullable=False),
    )
    op.create_table(
        "attempts",
        sa.Column("who", sa.String(64), nullable=False, index=True),
        sa.Column("at", sa.Double, nullable=False),
    )
