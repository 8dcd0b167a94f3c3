"""The format of release 0.1. A released revision never changes: add another after it."""

from typing import Any

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import ARRAY, JSONB

revision = "0001"
down_revision = None

MOMENT = sa.DateTime(timezone=True)


def upgrade() -> None:
    _create_content()
    _create_logs()
    _create_files()
    _create_users()
    _create_roles()
    _create_credentials()


def _create_content() -> None:
    op.create_table(
        "masthead_tenants",
        sa.Column("slug", sa.Text, primary_key=True),
        _random_id("id", unique=True),
        sa.Column("name", sa.Text, nullable=False),
        _moment("created_at"),
        _moment("updated_at"),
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


def _create_logs() -> None:
    op.create_table(
        "masthead_changes",
        sa.Column("transaction", sa.BigInteger, primary_key=True),
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("tenant", sa.Text),
        sa.Column("position", sa.BigInteger, sa.Identity(), nullable=False),
        sa.Column("at", MOMENT, nullable=False, server_default=sa.func.clock_timestamp()),
        sa.Column("before", JSONB),
        sa.Column("after", JSONB),
        sa.Index("masthead_changes_position", "transaction", "position"),
        prefixes=["UNLOGGED"],
    )
    op.create_table(
        "masthead_activity",
        sa.Column("id", sa.BigInteger, sa.Identity(), primary_key=True),
        sa.Column("at", MOMENT, nullable=False, server_default=sa.func.clock_timestamp()),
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


def _create_files() -> None:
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
        sa.Column("expires_at", MOMENT),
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


def _create_users() -> None:
    op.create_table(
        "masthead_users",
        _random_id("id", primary_key=True),
        _random_id("version_id"),
        sa.Column("number", sa.BigInteger, sa.Identity(), nullable=False, unique=True),
        sa.Column("email", sa.Text),
        sa.Column("username", sa.Text),
        sa.Column("given_name", sa.Text),
        sa.Column("family_name", sa.Text),
        sa.Column("preferred_locale", sa.Text),
        _flag("remember_me"),
        sa.Column("attributes", JSONB, nullable=False, server_default="{}"),
        _flag("is_staff"),
        _flag("is_super_admin"),
        sa.Column("is_enabled", sa.Boolean, nullable=False, server_default=sa.true()),
        _flag("is_email_verified"),
        sa.Column("password_hash", sa.Text),
        _moment("password_set_at"),
        sa.Column("last_sign_in_at", MOMENT),
        sa.Column("last_sign_in_address", sa.Text),
        sa.Column("failed_sign_ins", sa.Integer, nullable=False, server_default="0"),
        _moment("created_at"),
        _moment("updated_at"),
        sa.Index("masthead_users_email", "email", unique=True),
        sa.Index("masthead_users_username", sa.text("lower(username)"), unique=True),
    )
    op.create_table(
        "masthead_outside_identities",
        sa.Column("issuer", sa.Text, primary_key=True),
        sa.Column("subject", sa.Text, primary_key=True),
        _user_id(),
        sa.UniqueConstraint("user_id", "issuer"),
    )


def _create_roles() -> None:
    op.create_table(
        "masthead_roles",
        sa.Column("machine_name", sa.Text, primary_key=True),
        _random_id("id"),
        _random_id("version_id"),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("description", sa.Text),
        sa.Column("position", sa.Integer, nullable=False),
        _flag("is_default"),
        sa.Column("abilities", ARRAY(sa.Text), nullable=False, server_default="{}"),
        sa.Column("policies", JSONB, nullable=False, server_default="[]"),
        _moment("created_at"),
        _moment("updated_at"),
    )
    op.execute(
        "INSERT INTO masthead_roles (machine_name, name, description, position) VALUES "
        "('PUBLIC', 'Public', 'Everyone, signed in or not.', 0), "
        "('AUTHENTICATED', 'Authenticated', 'Everyone who is signed in.', 1)"
    )
    op.create_table("masthead_grants", _random_id("revision"))
    op.execute("INSERT INTO masthead_grants DEFAULT VALUES")
    op.create_table(
        "masthead_assignments",
        _user_id(),
        _tenant(),
        sa.Column("role", sa.Text, nullable=False),
        sa.UniqueConstraint("user_id", "tenant", "role", postgresql_nulls_not_distinct=True),
        sa.Index("masthead_assignments_role", "role"),
        sa.Index("masthead_assignments_tenant", "tenant"),
    )
    # Neither has a primary key, without which logical replication refuses updates and deletes.
    for table in ("masthead_grants", "masthead_assignments"):
        op.execute(f"ALTER TABLE {table} REPLICA IDENTITY FULL")


def _create_credentials() -> None:
    op.create_table(
        "masthead_sessions",
        _random_id("id", primary_key=True),
        _user_id(),
        sa.Column("address", sa.Text),
        sa.Column("user_agent", sa.Text),
        _moment("created_at"),
        _moment("refreshed_at"),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.Index("masthead_sessions_user", "user_id"),
        sa.Index("masthead_sessions_expiry", "expires_at"),
    )
    op.create_table(
        "masthead_refresh_tokens",
        sa.Column("digest", sa.LargeBinary, primary_key=True),
        sa.Column("session_id", sa.Uuid, _part_of("masthead_sessions.id"), nullable=False),
        sa.Column("spent_at", MOMENT),
        sa.Column("expires_at", MOMENT, nullable=False),
        sa.Index("masthead_refresh_tokens_session", "session_id"),
        sa.Index("masthead_refresh_tokens_expiry", "expires_at"),
    )
    op.create_table(
        "masthead_api_keys",
        _random_id("id", primary_key=True),
        sa.Column("number", sa.BigInteger, sa.Identity(), nullable=False, unique=True),
        sa.Column("digest", sa.LargeBinary, nullable=False, unique=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("prefix", sa.Text, nullable=False),
        sa.Column("roles", ARRAY(sa.Text), nullable=False),
        _tenant(),
        sa.Column("created_by", sa.Uuid),
        _moment("created_at"),
        sa.Column("expires_at", MOMENT),
        sa.Column("last_used_at", MOMENT),
        sa.Column("revoked_at", MOMENT),
    )
    op.create_table(
        "masthead_throttles",
        sa.Column("key", sa.Text, primary_key=True),
        sa.Column("attempts", sa.Integer, nullable=False, server_default="0"),
        _moment("blocked_until"),
        _moment("expires_at"),
        sa.Index("masthead_throttles_expiry", "expires_at"),
    )


def _random_id(name: str, **options: Any) -> sa.Column[Any]:
    random = sa.func.gen_random_uuid()
    return sa.Column(name, sa.Uuid, nullable=False, server_default=random, **options)


def _moment(name: str) -> sa.Column[Any]:
    return sa.Column(name, MOMENT, nullable=False, server_default=sa.func.now())


def _flag(name: str) -> sa.Column[Any]:
    return sa.Column(name, sa.Boolean, nullable=False, server_default=sa.false())


def _part_of(column: str) -> sa.ForeignKey:
    return sa.ForeignKey(column, ondelete="CASCADE")


def _user_id() -> sa.Column[Any]:
    return sa.Column("user_id", sa.Uuid, _part_of("masthead_users.id"), nullable=False)


def _tenant() -> sa.Column[Any]:
    return sa.Column("tenant", sa.Text, _part_of("masthead_tenants.slug"))
