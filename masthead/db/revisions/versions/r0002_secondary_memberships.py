"""Adds `is_secondary`, which marks a membership whose tenant is never the user's default."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column(
        "masthead_assignments",
        sa.Column("is_secondary", sa.Boolean, nullable=False, server_default=sa.false()),
    )
