"""Uploaded files, and the versions that use them."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "masthead_files",
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("size", sa.BigInteger, nullable=False),
        sa.Column("mime_type", sa.Text, nullable=False),
        sa.Column("width", sa.Integer),
        sa.Column("height", sa.Integer),
        sa.Column("tenant", sa.Text),
        sa.Column("reserved_for", sa.Text),
        sa.Column("uploaded_by", sa.Uuid),
        sa.Column("expires_at", sa.DateTime(timezone=True)),
        sa.Index(
            "masthead_files_expiry",
            "expires_at",
            postgresql_where=sa.text("expires_at IS NOT NULL"),
        ),
    )
    op.create_table(
        "masthead_file_uses",
        sa.Column(
            "file_id",
            sa.Uuid,
            sa.ForeignKey("masthead_files.id", name="masthead_file_uses_file_id_fkey"),
            primary_key=True,
        ),
        sa.Column("version_id", sa.Uuid, primary_key=True),
        sa.Column("collection", sa.Text, nullable=False),
        sa.Column("document_id", sa.Uuid, nullable=False),
        sa.ForeignKeyConstraint(
            ["collection", "document_id"],
            ["masthead_heads.collection", "masthead_heads.id"],
            name="masthead_file_uses_head_fkey",
            onupdate="CASCADE",
            ondelete="CASCADE",
        ),
        sa.Index("masthead_file_uses_document", "collection", "document_id"),
    )
