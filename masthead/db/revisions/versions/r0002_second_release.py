"""Adds secondary memberships, audit log indexes, and what new features and deploys need."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects.postgresql import JSONB

revision = "0002"
down_revision = "0001"

# It splits the array in halves, because appending one part at a time takes quadratic time.
_CONCATENATE = """
CREATE FUNCTION masthead_concatenate(parts tsvector[]) RETURNS tsvector
LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE AS $$
DECLARE half integer = cardinality(parts) / 2;
BEGIN
    IF cardinality(parts) > 4 THEN
        RETURN masthead_concatenate(parts[1 : half]) || masthead_concatenate(parts[half + 1 : ]);
    END IF;
    RETURN coalesce(parts[1], '') || coalesce(parts[2], '')
        || coalesce(parts[3], '') || coalesce(parts[4], '');
END $$"""

# Unicode has these letters out of order, and would take some of them for accented ones. They move
# to an unrelated block, in which they follow each other.
_CYRILLIC = "абвгґдђеєжзѕиіїйјклљмнњопрстћуўфхцчџшщъыьэюя"
_IN_ORDER = "".join(chr(0x500 + position) for position in range(len(_CYRILLIC)))
_FROM = _CYRILLIC + "ёøłđðħ\u0131ς"
_TO = _IN_ORDER + _IN_ORDER[_CYRILLIC.index("\u0435")] + "olddhi\u03c3"
# Quotation marks, accents, the vowel marks of Hebrew and Arabic, and invisible characters.
_QUOTES = "''\""
_IGNORED = _QUOTES + r"\u00a1\u00ab\u00bb\u00bf\u2018-\u201f"
_IGNORED += r"\u00ad\u0300-\u036f\u0591-\u05bd\u064b-\u065f\u200b-\u200f\ufe00-\ufe0f\ufeff"

# A collation that knows the alphabet decides by itself. For any other, the key is the folded text,
# and then the text itself to break ties. It must fit in an index entry with 2,000 bytes of text.
_SORT_KEY = f"""
CREATE FUNCTION masthead_sort_key(value text) RETURNS text
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
    WHEN 'a' < 'B' THEN value
    WHEN octet_length(value) = length(value) THEN
        lower(left(translate(value, '{_QUOTES}', ''), 120)) || chr(1) || value
    ELSE left(replace(replace(replace(
        regexp_replace(
            normalize(translate(lower(normalize(left(value, 240), NFKC)), '{_FROM}', '{_TO}'), NFD),
            '[{_IGNORED}]', '', 'g'
        ), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 120) || chr(1) || value
END"""


def upgrade() -> None:
    op.add_column(
        "masthead_assignments",
        sa.Column("is_secondary", sa.Boolean, nullable=False, server_default=sa.false()),
    )
    op.add_column("masthead_layouts", sa.Column("pending", JSONB))
    op.add_column(
        "masthead_layouts",
        sa.Column("version", sa.Uuid, nullable=False, server_default=sa.func.gen_random_uuid()),
    )
    op.add_column("masthead_layouts", sa.Column("reindex_from", sa.Uuid))
    op.create_table(
        "masthead_declarations",
        sa.Column("digest", sa.Text, primary_key=True),
        sa.Column("position", sa.BigInteger, sa.Identity(), nullable=False),
    )
    op.execute(_CONCATENATE)
    op.execute(_SORT_KEY)
    _index_audit_log()
    _create_cascades()
    _create_old_paths()
    _create_submissions()


def _create_old_paths() -> None:
    now = sa.func.clock_timestamp()
    op.create_table(
        "masthead_old_paths",
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("digest", sa.LargeBinary, primary_key=True),
        sa.Column("document_id", sa.Uuid, primary_key=True),
        sa.Column("path", sa.Text, nullable=False),
        sa.Column("left_at", sa.DateTime(timezone=True), nullable=False, server_default=now),
        sa.ForeignKeyConstraint(
            ["collection", "document_id"],
            ["masthead_heads.collection", "masthead_heads.id"],
            name="masthead_old_paths_head_fkey",
            onupdate="CASCADE",
            ondelete="CASCADE",
        ),
    )
    op.create_index(
        "masthead_old_paths_document", "masthead_old_paths", ["collection", "document_id"]
    )


def _create_cascades() -> None:
    op.create_table(
        "masthead_cascades",
        sa.Column("collection", sa.Text, primary_key=True),
        sa.Column("id", sa.Uuid, primary_key=True),
        sa.Column("cause_collection", sa.Text, nullable=False),
        sa.Column("cause_id", sa.Uuid, nullable=False),
        *(
            sa.ForeignKeyConstraint(
                [f"{prefix}collection", f"{prefix}id"],
                ["masthead_heads.collection", "masthead_heads.id"],
                name=f"masthead_cascades_{prefix}head_fkey",
                onupdate="CASCADE",
                ondelete="CASCADE",
            )
            for prefix in ("", "cause_")
        ),
    )
    op.create_index(
        "masthead_cascades_cause", "masthead_cascades", ["cause_collection", "cause_id"]
    )


def _create_submissions() -> None:
    op.create_table(
        "masthead_submissions",
        sa.Column("key", sa.LargeBinary, primary_key=True),
        sa.Column("content_digest", sa.LargeBinary, nullable=False),
        sa.Column("outcome", sa.Text),
        *(
            sa.Column(name, sa.DateTime(True), nullable=False, server_default=sa.func.now())
            for name in ("running_until", "expires_at")
        ),
    )
    op.create_index("masthead_submissions_expiry", "masthead_submissions", ["expires_at"])


def _index_audit_log() -> None:
    def add(name: str, *first: str | sa.TextClause, where: str | None = None) -> None:
        op.create_index(
            f"masthead_activity_by_{name}",
            "masthead_activity",
            [*first, "at", "id"],
            postgresql_where=sa.text(where) if where else None,
            if_not_exists=True,
        )

    add("time")
    add("action", "action")
    add("area", sa.text("split_part(action, '.', 1)"))
    add("request_id", "request_id")
    for name in ("actor_id", "collection", "target_id", "tenant"):
        add(name, name, where=f"{name} IS NOT NULL")
    op.drop_index("masthead_activity_actor", if_exists=True)
    op.drop_index("masthead_activity_target", if_exists=True)
