"""Asks PostgreSQL's text search configurations for the stems of words."""

from collections.abc import Iterable, Mapping

from sqlalchemy import Text, bindparam, cast, column, func, literal_column, select, table
from sqlalchemy.dialects.postgresql import ARRAY, REGCONFIG

from masthead.db.connector import DatabaseConnection
from masthead.db.session import Session
from masthead.db.statements import Statement
from masthead.errors import StartupError, suggest
from masthead.model.catalog import Catalog
from masthead.model.search.lexemes import Stems, spellings_to_stem

_SPELLING = func.unnest(bindparam("spellings", type_=ARRAY(Text))).column_valued("spelling")
# Found by name, because a custom configuration may be in a schema that connections do not search.
_CONFIGS = table("pg_ts_config", column("oid"), column("cfgname"), schema="pg_catalog")
_LANGUAGE = (
    select(cast(_CONFIGS.c.oid, REGCONFIG))
    .where(_CONFIGS.c.cfgname == bindparam("language", type_=Text))
    .order_by(func.pg_ts_config_is_visible(_CONFIGS.c.oid).desc(), _CONFIGS.c.oid)
    .limit(literal_column("1"))
    .scalar_subquery()
)
_STEMS = Statement(
    select(
        _SPELLING.label("spelling"),
        func.tsvector_to_array(func.to_tsvector(_LANGUAGE, _SPELLING)).label("stems"),
    )
)


async def fetch_stems(db: Session, catalog: Catalog, words: Mapping[str, Iterable[str]]) -> Stems:
    """Looks up the stems of the words of each locale, if that locale has a search language."""
    stems = {}
    for locale, each in words.items():
        language = catalog.search_languages.get(locale)
        if language and (spellings := spellings_to_stem(each)):
            values = {"language": language, "spellings": list(spellings)}
            rows = await db.read(_STEMS.sql, _STEMS.arguments(values))
            stems[locale] = {row["spelling"]: row["stems"] for row in rows}
    return stems


async def assert_languages_exist(connection: DatabaseConnection, catalog: Catalog) -> None:
    if not catalog.search_languages:
        return
    rows = await connection.fetch("SELECT DISTINCT cfgname FROM pg_ts_config ORDER BY cfgname")
    known = [name for (name,) in rows]
    for language in catalog.search_languages.values():
        if language not in known:
            fix = suggest(language, known) or f" It has {', '.join(known)}."
            raise StartupError(
                f"search_languages: PostgreSQL has no text search configuration {language!r}.{fix}"
            )
