"""Masthead's own tables for content. They change only through `revisions/`."""

from sqlalchemy import (
    BigInteger,
    Column,
    DateTime,
    ForeignKey,
    ForeignKeyConstraint,
    Identity,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    Uuid,
    func,
    text,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB

ID = Uuid(as_uuid=False)
TIMESTAMP = DateTime(timezone=True)

metadata = MetaData()

tenants = Table(
    "masthead_tenants",
    metadata,
    Column("slug", Text, primary_key=True),  # It never changes, so documents carry it as it is.
    Column("id", ID, nullable=False, unique=True, server_default=func.gen_random_uuid()),
    Column("name", Text, nullable=False),
    Column("created_at", TIMESTAMP, nullable=False, server_default=func.now()),
    Column("updated_at", TIMESTAMP, nullable=False, server_default=func.now()),
)

# What each collection's table was last migrated to.
layouts = Table(
    "masthead_layouts",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("layout", JSONB, nullable=False),
)

# One row per document, for writers to lock. Its latest version would not do: a save replaces it.
heads = Table(
    "masthead_heads",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("id", ID, primary_key=True),
    Column("tenant", Text, ForeignKey(tenants.c.slug, name="masthead_heads_tenant_fkey")),
    Index("masthead_heads_tenant", "tenant"),
)

# Unique values. No index on a collection's table could span its live and latest versions.
claims = Table(
    "masthead_claims",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("field", Text, primary_key=True),
    Column("digest", LargeBinary, primary_key=True),  # Of the tenant and the value.
    Column("document_id", ID, nullable=False),
    Index("masthead_claims_document", "document_id"),
)

# For subscribers, and only for a minute: a crash may empty it, so it needs no write-ahead log.
changes = Table(
    "masthead_changes",
    metadata,
    Column("transaction", BigInteger, primary_key=True),
    Column("collection", Text, primary_key=True),
    Column("id", ID, primary_key=True),
    Column("tenant", Text),
    Column("position", BigInteger, Identity(), nullable=False),
    Column("at", TIMESTAMP, nullable=False, server_default=func.clock_timestamp()),
    Column("before", JSONB),  # The document's latest and live versions.
    Column("after", JSONB),
    Index("masthead_changes_position", "transaction", "position"),
    prefixes=["UNLOGGED"],
)

activity = Table(
    "masthead_activity",
    metadata,
    Column("id", BigInteger, Identity(), primary_key=True),
    Column("at", TIMESTAMP, nullable=False, server_default=func.clock_timestamp()),
    Column("action", Text, nullable=False),
    Column("actor_id", ID),
    Column("actor_label", Text),
    Column("tenant", Text),
    Column("address", Text),
    Column("request_id", Text, nullable=False),
    Column("collection", Text),
    Column("target_id", Text),
    Column("version_id", ID),
    Column("fields", ARRAY(Text), nullable=False),
    Column("details", JSONB),
    Index("masthead_activity_target", "target_id"),
    Index("masthead_activity_actor", "actor_id", "id"),
)

files = Table(
    "masthead_files",
    metadata,
    Column("id", ID, primary_key=True),
    Column("name", Text, nullable=False),
    Column("size", BigInteger, nullable=False),
    Column("mime_type", Text, nullable=False),
    Column("width", Integer),
    Column("height", Integer),
    Column("tenant", Text),
    Column("reserved_for", Text),  # The field that it was uploaded for, until a version uses it.
    Column("uploaded_by", ID),
    Column("expires_at", TIMESTAMP),  # From then on it is swept, unless a version uses it.
    Index("masthead_files_expiry", "expires_at", postgresql_where=text("expires_at IS NOT NULL")),
)

# A file can sit deep inside JSON, in any version of any collection. This finds it.
file_uses = Table(
    "masthead_file_uses",
    metadata,
    Column(
        "file_id",
        ID,
        ForeignKey(files.c.id, name="masthead_file_uses_file_id_fkey"),
        primary_key=True,
    ),
    Column("version_id", ID, primary_key=True),
    Column("collection", Text, nullable=False),
    Column("document_id", ID, nullable=False),
    ForeignKeyConstraint(  # So uses follow a collection that is renamed or dropped.
        ["collection", "document_id"],
        [heads.c.collection, heads.c.id],
        name="masthead_file_uses_head_fkey",
        onupdate="CASCADE",
        ondelete="CASCADE",
    ),
    Index("masthead_file_uses_document", "collection", "document_id"),
)
