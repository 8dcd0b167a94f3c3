"""Tenants, layouts, heads, claims, recent changes and the audit log."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import ARRAY, JSONB

revision = "0001"
down_revision = None


def upgrade() -> None:
    moment = sa.DateTime(timezone=True)
    op.create_table(
        "masthead_tenants",
        sa.Column("slug", sa.Text, primary_key=True),
        sa.Column(
            "id", sa.Uuid, nullable=False, unique=True, server_default=sa.func.gen_random_uuid()
        ),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("created_at", moment, nullable=False, server_default=sa.func.now()),
        sa.Column("updated_at", moment, nullable=False, server_default=sa.func.now()),
    )
    op.create_table(
        "masthead_layouts",
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("layout", JSONB, nullable=False),
    )
    op.create_table(
        "masthead_heads",
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column(
            "tenant",
            sa.Text,
            sa.ForeignKey("masthead_tenants.slug", name="masthead_heads_tenant_fkey"),
        ),
        sa.Index("masthead_heads_tenant", "tenant"),
    )
    op.create_table(
        "masthead_claims",
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("field", sa.Text, primary_key=True),
        sa.Column("digest", sa.LargeBinary, primary_key=True),
        sa.Column("document_id", sa.Uuid, nullable=False),
        sa.Index("masthead_claims_document", "document_id"),
    )
    op.create_table(
        "masthead_changes",
        sa.Column("transaction", sa.BigInteger, primary_key=True),
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("tenant", sa.Text),
        sa.Column("position", sa.BigInteger, sa.Identity(), nullable=False),
        sa.Column("at", moment, nullable=False, server_default=sa.func.clock_timestamp()),
        sa.Column("before", JSONB),
        sa.Column("after", JSONB),
        sa.Index("masthead_changes_position", "transaction", "position"),
        prefixes=["UNLOGGED"],
    )
    op.create_table(
        "masthead_activity",
        sa.Column("id", sa.BigInteger, sa.Identity(), primary_key=True),
        sa.Column("at", moment, nullable=False, server_default=sa.func.clock_timestamp()),
        sa.Column("action", sa.Text, nullable=False),
        sa.Column("actor_id", sa.Uuid),
        sa.Column("actor_label", sa.Text),
        sa.Column("tenant", sa.Text),
        sa.Column("address", sa.Text),
        sa.Column("request_id", sa.Text, nullable=False),
        sa.Column("collection", sa.Text),
        sa.Column("target_id", sa.Text),
        sa.Column("version_id", sa.Uuid),
        sa.Column("fields", ARRAY(sa.Text), nullable=False),
        sa.Column("details", JSONB),
        sa.Index("masthead_activity_target", "target_id"),
        sa.Index("masthead_activity_actor", "actor_id", "id"),
    )
