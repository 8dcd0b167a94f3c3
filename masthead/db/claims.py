"""Enforces unique fields by recording which document has claimed each value."""

import hashlib
from collections.abc import Collection, Sequence
from typing import NamedTuple

from sqlalchemy import Text, any_, bindparam, delete, select
from sqlalchemy.dialects.postgresql import ARRAY, insert

from masthead.db.session import Row, Session
from masthead.db.statements import Statement, given_rows
from masthead.db.tables import ID, claims
from masthead.model.unique_keys import UniqueKey


class Claim(NamedTuple):
    """One document's exclusive right to one value of a unique key."""

    field: str
    """The key's name."""
    digest: bytes
    document_id: str

    @classmethod
    def all_of(cls, key: UniqueKey, version: Row) -> list["Claim"]:
        """Returns the claims of a version for one key: one for each locale with a value."""
        return [own for own, *_ in cls.with_equivalents(key, version)]

    @classmethod
    def with_equivalents(cls, key: UniqueKey, version: Row) -> list[list["Claim"]]:
        """Like `all_of`, but each claim is followed by those of the value's other spellings."""

        def claim_of(locale: str, text: str) -> "Claim":
            value = f"{version.get('tenant') or ''}\0{locale}\0{text}"
            return cls(key.name, hashlib.sha256(value.encode()).digest(), version["id"])

        return [
            [claim_of(locale, text) for text in texts] for locale, texts in key.spellings(version)
        ]


_CLAIM = (claims.c.field, claims.c.digest, claims.c.document_id)
_GIVEN = given_rows(claims)
_HELD = Statement(
    select(*_CLAIM).where(
        claims.c.collection == bindparam("collection", type_=Text),
        claims.c.document_id == any_(bindparam("ids", type_=ARRAY(ID))),
    )
)
_HOLDERS = Statement(
    select(claims.c.digest, claims.c.document_id).where(
        *(claims.c[name] == _GIVEN.c[name] for name in ("collection", "field", "digest"))
    )
)
_ACQUIRE = Statement(
    insert(claims)
    .from_select(claims.c.keys(), select(_GIVEN))
    .on_conflict_do_nothing()
    .returning(*_CLAIM)
)
_RELEASE = Statement(delete(claims).where(*(each == _GIVEN.c[each.name] for each in claims.c)))


async def held_by(db: Session, collection: str, ids: Sequence[str]) -> set[Claim]:
    return {Claim(**row) for row in await db.fetch(_HELD, collection=collection, ids=ids)}


async def holders(db: Session, collection: str, wanted: Collection[Claim]) -> dict[bytes, str]:
    """Maps the digest of each value that is already claimed to the id of its document."""
    rows = await db.fetch(_HOLDERS, rows=_rows(collection, wanted))
    return {row["digest"]: row["document_id"] for row in rows}


async def acquire(db: Session, collection: str, wanted: Collection[Claim]) -> set[Claim]:
    """Stores the claims, and returns those that failed.

    A claim fails if another document has the value, or an earlier claim in `wanted` got it.
    """
    if not wanted:
        return set()
    # All writers claim values in the same order, so they cannot deadlock.
    ordered = sorted(wanted, key=lambda claim: claim[:2])
    taken = await db.fetch(_ACQUIRE, rows=_rows(collection, ordered))
    return set(wanted) - {Claim(**row) for row in taken}


async def release(db: Session, collection: str, held: Collection[Claim]) -> None:
    if held:
        await db.fetch(_RELEASE, rows=_rows(collection, held))


def _rows(collection: str, given: Collection[Claim]) -> list[Row]:
    return [
        claim._asdict() | {"collection": collection, "digest": rf"\x{claim.digest.hex()}"}
        for claim in given
    ]
