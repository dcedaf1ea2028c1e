"""Who made each game and room, its size and whether it was used."""

import sqlalchemy as sa
from alembic import op

revision = "4"
down_revision = "3"

# What the document of an unused one holds. A user's own quotation marks are escaped in it.
_UNUSED = {"games": ['"decisions": []'], "rooms": ['"teams": []', '"answers": []']}


def upgrade() -> None:
    for name, signs in _UNUSED.items():
        op.add_column(name, sa.Column("owner", sa.String(64), nullable=False, server_default=""))
        op.add_column(name, sa.Column("size", sa.Integer, nullable=False, server_default="0"))
        op.add_column(name, sa.Column("used", sa.Boolean, nullable=False, server_default=sa.true()))
        table = sa.table(name, sa.column("document", sa.Text), sa.column("size"), sa.column("used"))
        unused = sa.and_(*(table.c.document.contains(sign) for sign in signs))
        op.execute(table.update().values(size=sa.func.length(table.c.document), used=~unused))
        op.create_index(f"ix_{name}_quota", name, ["owner", "used", "touched", "size"])
