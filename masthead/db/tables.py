"""Defines Masthead's own tables for content. Any change needs a revision in `revisions/`."""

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
    Column("slug", Text, primary_key=True),  # It never changes, so documents refer to it.
    Column("id", ID, nullable=False, unique=True, server_default=func.gen_random_uuid()),
    Column("name", Text, nullable=False),
    Column("created_at", TIMESTAMP, nullable=False, server_default=func.now()),
    Column("updated_at", TIMESTAMP, nullable=False, server_default=func.now()),
)

# The layout of each collection's table after the last migration.
layouts = Table(
    "masthead_layouts",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("layout", JSONB, nullable=False),
    Column("pending", JSONB),  # The layout that an online migration is working towards.
    Column("version", ID, nullable=False, server_default=func.gen_random_uuid()),  # Of those two.
    Column("reindex_from", ID),  # While its search index is being built, the next document's id.
)

# Every declaration that has been applied, so that an old worker can tell that it is old.
declarations = Table(
    "masthead_declarations",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("position", BigInteger, Identity(), nullable=False),
)

# One row per document, for writers to lock. They cannot lock the latest version, because a save
# replaces it.
heads = Table(
    "masthead_heads",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("id", ID, primary_key=True),
    Column("tenant", Text, ForeignKey(tenants.c.slug, name="masthead_heads_tenant_fkey")),
    Index("masthead_heads_tenant", "tenant"),
)

# Which document has each unique value. A unique index on the collection's table cannot do this,
# because a document's live and latest versions may have the same value or different ones.
claims = Table(
    "masthead_claims",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("field", Text, primary_key=True),
    Column("digest", LargeBinary, primary_key=True),  # Of the tenant and the value.
    Column("document_id", ID, nullable=False),
    Index("masthead_claims_document", "document_id"),
)

# The documents in the trash that a cascade put there, each with the document that brings it back.
cascades = Table(
    "masthead_cascades",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("id", ID, primary_key=True),
    Column("cause_collection", Text, nullable=False),
    Column("cause_id", ID, nullable=False),
    *(
        ForeignKeyConstraint(  # So a row follows a rename, and goes when either one is purged.
            [f"{prefix}collection", f"{prefix}id"],
            [heads.c.collection, heads.c.id],
            name=f"masthead_cascades_{prefix}head_fkey",
            onupdate="CASCADE",
            ondelete="CASCADE",
        )
        for prefix in ("", "cause_")
    ),
    Index("masthead_cascades_cause", "cause_collection", "cause_id"),
)

# The full paths that were once live, in collections with `keep_old_paths`.
old_paths = Table(
    "masthead_old_paths",
    metadata,
    Column("collection", Text, primary_key=True),
    Column("digest", LargeBinary, primary_key=True),  # A full path can be too long for an index.
    Column("document_id", ID, primary_key=True),
    Column("path", Text, nullable=False),
    Column("left_at", TIMESTAMP, nullable=False, server_default=func.clock_timestamp()),
    ForeignKeyConstraint(
        ["collection", "document_id"],
        [heads.c.collection, heads.c.id],
        name="masthead_old_paths_head_fkey",
        onupdate="CASCADE",
        ondelete="CASCADE",
    ),
    Index("masthead_old_paths_document", "collection", "document_id"),
)

# Recent changes, kept for a minute for subscribers. They may be lost in a crash, so the table needs
# no write-ahead log.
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
    # The log is listed by time, so each filter's index ends with that order.
    Index("masthead_activity_by_time", "at", "id"),
    Index("masthead_activity_by_action", "action", "at", "id"),
    Index("masthead_activity_by_area", text("split_part(action, '.', 1)"), "at", "id"),
    Index("masthead_activity_by_request_id", "request_id", "at", "id"),
    *(
        Index(
            f"masthead_activity_by_{name}",
            name,
            "at",
            "id",
            postgresql_where=text(f"{name} IS NOT NULL"),
        )
        for name in ("actor_id", "collection", "target_id", "tenant")
    ),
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
    Column("expires_at", TIMESTAMP),  # After this it is deleted, unless a version uses it.
    Index("masthead_files_expiry", "expires_at", postgresql_where=text("expires_at IS NOT NULL")),
)

# Which versions use each file. Without it, we would have to search the JSON of every version.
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
