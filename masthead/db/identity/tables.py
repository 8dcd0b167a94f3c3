"""Defines Masthead's own tables for identity. Any change needs a revision in `revisions/`."""

from datetime import datetime
from typing import Any

from sqlalchemy import (
    BigInteger,
    Boolean,
    Column,
    ForeignKey,
    Identity,
    Index,
    Integer,
    LargeBinary,
    Table,
    Text,
    UniqueConstraint,
    false,
    func,
    text,
    true,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB

from masthead.db.tables import ID, TIMESTAMP, metadata, tenants


def _random_id(name: str, **options: Any) -> Column[str]:
    return Column(name, ID, nullable=False, server_default=func.gen_random_uuid(), **options)


def _timestamp(name: str) -> Column[datetime]:
    return Column(name, TIMESTAMP, nullable=False, server_default=func.now())


def _user_id() -> Column[str]:
    return Column("user_id", ID, ForeignKey(users.c.id, ondelete="CASCADE"), nullable=False)


users = Table(
    "masthead_users",
    metadata,
    _random_id("id", primary_key=True),
    _random_id("version_id"),
    Column("number", BigInteger, Identity(), nullable=False, unique=True),  # For pagination.
    Column("email", Text),  # In lower case. Someone from an outside issuer may have none.
    Column("username", Text),
    Column("given_name", Text),
    Column("family_name", Text),
    Column("preferred_locale", Text),
    Column("remember_me", Boolean, nullable=False, server_default=false()),
    Column("attributes", JSONB, nullable=False, server_default="{}"),
    Column("is_staff", Boolean, nullable=False, server_default=false()),
    Column("is_super_admin", Boolean, nullable=False, server_default=false()),
    Column("is_enabled", Boolean, nullable=False, server_default=true()),
    Column("is_email_verified", Boolean, nullable=False, server_default=false()),
    Column("password_hash", Text),
    _timestamp("password_set_at"),  # Rehashing does not change it.
    Column("last_sign_in_at", TIMESTAMP),
    Column("last_sign_in_address", Text),
    Column("failed_sign_ins", Integer, nullable=False, server_default="0"),
    _timestamp("created_at"),
    _timestamp("updated_at"),
    Index("masthead_users_email", "email", unique=True),
    Index("masthead_users_username", text("lower(username)"), unique=True),
)

outside_identities = Table(
    "masthead_outside_identities",
    metadata,
    Column("issuer", Text, primary_key=True),
    Column("subject", Text, primary_key=True),
    _user_id(),
    UniqueConstraint("user_id", "issuer"),
)

roles = Table(
    "masthead_roles",
    metadata,
    Column("machine_name", Text, primary_key=True),
    _random_id("id"),
    _random_id("version_id"),
    Column("name", Text, nullable=False),
    Column("description", Text),
    Column("position", Integer, nullable=False),
    Column("is_default", Boolean, nullable=False, server_default=false()),
    Column("abilities", ARRAY(Text), nullable=False, server_default="{}"),
    Column("policies", JSONB, nullable=False, server_default="[]"),
    _timestamp("created_at"),
    _timestamp("updated_at"),
)

# It has one row. The revision is random, so a value that was rolled back is never used again.
grants = Table("masthead_grants", metadata, _random_id("revision"))

# A role that is declared in code has no row, so `role` is a plain name.
assignments = Table(
    "masthead_assignments",
    metadata,
    _user_id(),
    Column("tenant", Text, ForeignKey(tenants.c.slug, ondelete="CASCADE")),
    Column("role", Text, nullable=False),
    # The same in every row of one membership. A secondary tenant is never the user's default.
    Column("is_secondary", Boolean, nullable=False, server_default=false()),
    UniqueConstraint("user_id", "tenant", "role", postgresql_nulls_not_distinct=True),
    Index("masthead_assignments_role", "role"),
    Index("masthead_assignments_tenant", "tenant"),
)

# A session that ends is deleted, and its tokens with it.
sessions = Table(
    "masthead_sessions",
    metadata,
    _random_id("id", primary_key=True),
    _user_id(),
    Column("address", Text),
    Column("user_agent", Text),
    _timestamp("created_at"),
    _timestamp("refreshed_at"),
    Column("expires_at", TIMESTAMP, nullable=False),
    Index("masthead_sessions_user", "user_id"),
    Index("masthead_sessions_expiry", "expires_at"),
)

# Spent tokens stay until they expire, so that a replay is recognised.
refresh_tokens = Table(
    "masthead_refresh_tokens",
    metadata,
    Column("digest", LargeBinary, primary_key=True),
    Column("session_id", ID, ForeignKey(sessions.c.id, ondelete="CASCADE"), nullable=False),
    Column("spent_at", TIMESTAMP),
    Column("expires_at", TIMESTAMP, nullable=False),
    Index("masthead_refresh_tokens_session", "session_id"),
    Index("masthead_refresh_tokens_expiry", "expires_at"),
)

api_keys = Table(
    "masthead_api_keys",
    metadata,
    _random_id("id", primary_key=True),
    Column("number", BigInteger, Identity(), nullable=False, unique=True),
    Column("digest", LargeBinary, nullable=False, unique=True),
    Column("name", Text, nullable=False),
    Column("prefix", Text, nullable=False),
    Column("roles", ARRAY(Text), nullable=False),
    Column("tenant", Text, ForeignKey(tenants.c.slug, ondelete="CASCADE")),
    Column("created_by", ID),
    _timestamp("created_at"),
    Column("expires_at", TIMESTAMP),
    Column("last_used_at", TIMESTAMP),
    Column("revoked_at", TIMESTAMP),
)

throttles = Table(
    "masthead_throttles",
    metadata,
    Column("key", Text, primary_key=True),
    Column("attempts", Integer, nullable=False, server_default="0"),
    _timestamp("blocked_until"),
    _timestamp("expires_at"),
    Index("masthead_throttles_expiry", "expires_at"),
)

# The forms that were sent recently, so that sending one again has no second effect.
submissions = Table(
    "masthead_submissions",
    metadata,
    Column("key", LargeBinary, primary_key=True),
    Column("content_digest", LargeBinary, nullable=False),
    Column("outcome", Text),  # Encrypted. It is null until the submission has succeeded.
    _timestamp("running_until"),
    _timestamp("expires_at"),
    Index("masthead_submissions_expiry", "expires_at"),
)
