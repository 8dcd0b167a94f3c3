"""Builds the SQL for full-text search, which ignores letter case and accents.

One generated column has the words of the fields that can never be hidden. A second column has the
words of the other fields, and is used only to find candidates. Whether a document matches, and its
rank, depend only on the fields that the caller can see.

The columns are named after a hash of their SQL. If that SQL changes, every existing database has to
build them again.
"""

import hashlib
from collections.abc import Iterable, Iterator
from functools import reduce

from sqlalchemy import (
    ColumnCollection,
    Double,
    Text,
    case,
    cast,
    column,
    func,
    literal_column,
    or_,
    select,
)
from sqlalchemy.dialects.postgresql import TSQUERY

from masthead.db.sqlalchemy_internals import DIALECT
from masthead.db.values import Sql, constant, value_in
from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import BLOCK_TYPE, Block, Items

_SEARCHED_CHARACTERS = 200_000  # Of each field. All of a document's words must fit in 1 MB.
_MAX_CHAIN_LENGTH = 32  # SQLAlchemy recurses once for each operator in a chain.
_LETTERS_WITHOUT_MARKS = ("øłđ\u0131ς", "oldiσ")  # noqa: RUF001
_WEIGHTS = FieldDispatch({fields.RichText: "C", Field: "B"})  # The title field has "A".
_NO_WORDS: Sql = literal_column("''::tsvector")
_CONFIGURATION: Sql = literal_column("'simple'::regconfig")

Columns = ColumnCollection[str, Sql] | dict[str, Sql]


class SearchVectors:
    """Builds the `tsvector` columns and expressions of one collection, in one locale."""

    def __init__(self, collection: BoundCollection, locales: tuple[str, ...]) -> None:
        self._collection = collection
        self._locales = locales
        self.always_visible = [
            field for field in collection.searchable if not collection.can_hide(field)
        ]
        self.hideable = [
            field for field in collection.searchable if field not in self.always_visible
        ]
        self.columns: dict[str, Sql] = {}
        """The generated columns, by name."""
        self._always_visible_column = self._add_column(self.always_visible)
        if self.hideable:  # A column, since an index expression for them can be too long to store.
            self._add_column(self.hideable)

    def _add_column(self, searched: list[Field]) -> str:
        columns: dict[str, Sql] = {
            name: column(name) for name in (*self._collection.stored, "is_latest", "is_live")
        }
        findable = or_(columns["is_latest"], columns["is_live"], columns["deleted_at"].is_not(None))
        generated = case(
            (findable, _concatenate(self.for_field(field, columns) for field in searched))
        )
        # The name depends on the definition, so a migration sees a changed column as a new one.
        definition = str(generated.compile(dialect=DIALECT))
        name = f"_words_{hashlib.sha256(definition.encode()).hexdigest()[:12]}"
        self.columns[name] = generated
        return name

    def indexed(self, row: Columns) -> Sql:
        """Returns the words of all fields, exactly as the search index has them."""
        return _concatenate(row[name] for name in self.columns)

    def visible(self, row: Columns, conditions: dict[Field, Sql | None]) -> Sql:
        """Returns the words of the fields that the caller can see.

        `conditions` maps each such field to the condition under which it is visible, or to `None`
        if it always is.
        """
        can_use_column = all(field in conditions for field in self.always_visible)
        parts = [row[self._always_visible_column]] if can_use_column else []
        for field, condition in conditions.items():
            if field in self.hideable or not can_use_column:
                words = self.for_field(field, row)
                parts.append(
                    words if condition is None else case((condition, words), else_=_NO_WORDS)
                )
        return _concatenate(parts)

    def for_field(self, field: Field, row: Columns) -> Sql:
        """Returns the weighted words of one field."""
        text = func.left(
            self._text(field, row[field.lineage[0].name]), literal_column(str(_SEARCHED_CHARACTERS))
        )
        words = func.to_tsvector(_CONFIGURATION, _normalize(func.coalesce(text, constant(""))))
        is_title = field is self._collection.title_field
        weight = "A" if is_title else _WEIGHTS[field]
        return func.setweight(words, constant(weight))

    def _text(self, field: Field, stored: Sql) -> Sql:
        if not any(isinstance(ancestor, Items) for ancestor in field.lineage):
            return value_in(stored, field, self._locales)
        found = _concatenate(
            func.jsonb_path_query_array(stored, constant(path)) for path in self._paths(field)
        )
        escapes = constant(r"\\(u[0-9a-f]{4}|.)")
        return func.regexp_replace(cast(found, Text), escapes, constant(" "), constant("g"))

    def _paths(self, field: Field) -> Iterator[str]:
        """Yields the JSON paths to the text of a field inside an array or a block."""
        wanted, *fallback = self._locales or ("",)
        choices = [f'."{wanted}"', *(f' ? (!exists(@."{wanted}"))."{other}"' for other in fallback)]
        for choice in choices if any(ancestor.localized for ancestor in field.lineage) else [""]:
            path = "$"
            for ancestor in field.lineage:
                if isinstance(ancestor, Block):
                    path += f' ? (@.{BLOCK_TYPE} == "{ancestor.name}")'
                elif ancestor.parent:
                    path += f'."{ancestor.name}"'
                path += (choice if ancestor.localized else "") + ("[*]" if ancestor.is_list else "")
            yield path + ' ? (@.type() == "string")'


def matches(words: Sql, text: Sql) -> Sql:
    return words.bool_op("@@")(_query(text, last_is_prefix=True))


def rank(words: Sql, text: Sql) -> Sql:
    """Scores a match. Whole words count twice as much as prefixes.

    The score depends on this document only, so hidden documents cannot affect it.
    """
    whole, prefix = (
        func.ts_rank(words, _query(text, last_is_prefix=each)) for each in (False, True)
    )
    return cast(whole.op("+")(prefix), Double)


def _query(text: Sql, last_is_prefix: bool) -> Sql:
    """Builds a query that requires every word. The last may be a prefix, as while typing."""
    query: Sql = func.plainto_tsquery(_CONFIGURATION, _normalize(text))
    if last_is_prefix:
        query = cast(
            func.regexp_replace(cast(query, Text), constant("'$"), constant("':*")), TSQUERY
        )
    return select(query).scalar_subquery()


def _normalize(text: Sql) -> Sql:
    """Converts text to lower case without accents. The `unaccent` extension may be missing."""
    plain: Sql = func.lower(func.normalize(text, literal_column("NFKD")))
    plain = func.regexp_replace(plain, constant(r"[\u0300-\u036f]"), constant(""), constant("g"))
    for ligature, letters in (("ß", "ss"), ("æ", "ae"), ("œ", "oe")):
        plain = func.replace(plain, constant(ligature), constant(letters))
    plain = func.translate(plain, *map(constant, _LETTERS_WITHOUT_MARKS))
    # The steps above are slower than finding the words, and ASCII text does not need them.
    plain = case((func.octet_length(text) == func.length(text), text), else_=plain)
    # Without this punctuation, the parser finds plain words instead of addresses, paths or tags.
    return func.regexp_replace(plain, constant("[@./<>&-]"), constant(" "), constant("g"))


def _concatenate(parts: Iterable[Sql]) -> Sql:
    listed = list(parts)
    if len(listed) > _MAX_CHAIN_LENGTH:
        half = len(listed) // 2
        listed = [_concatenate(listed[:half]), _concatenate(listed[half:])]
    return reduce(lambda left, right: left.op("||")(right), listed) if listed else _NO_WORDS
