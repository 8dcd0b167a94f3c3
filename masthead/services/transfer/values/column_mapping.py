"""Maps a file's column names to a collection's fields, and builds the input for each record."""

from typing import Any

from masthead.errors import suggest
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.base import Translations
from masthead.services.transfer.files.records import Empty, SourceRecord
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.problems import UnreadableFile, quoted
from masthead.services.transfer.values.columns import Column, all_columns, match_name
from masthead.services.transfer.values.conversion import Converter
from masthead.services.transfer.values.references import keys_of

METADATA_FIELDS = ("id", "status", "tenant", "created_at", "created_by")
"""The fields that a record may set in addition to the document's content."""

_MAX_CACHED_HEADERS = 256


class ColumnMapper:
    """Matches names to fields, applying the `ignore` and `rename` options."""

    def __init__(self, collection: BoundCollection, options: ImportOptions) -> None:
        self.collection = collection
        self._options = options
        self._columns = all_columns(collection)
        self._key_columns = {
            f"{name}.{suffix}": column._replace(target_key=key)
            for name, column in self._columns.items()
            for suffix, key in keys_of(collection, column.field).items()
        }
        self._locale = collection.catalog.locale(options.locale)
        self._matched: dict[tuple[str, ...], dict[str, Column]] = {}

    def is_known(self, name: str) -> bool:
        return self._is_ignored(name) or self._column(name) is not None

    def match(self, names: tuple[str, ...], line: int) -> dict[str, Column]:
        """The column for each imported name. Raises `UnreadableFile` for an unknown name."""
        if names not in self._matched:
            if len(self._matched) >= _MAX_CACHED_HEADERS:
                self._matched.clear()
            self._matched[names] = self._match(names, line)
        return self._matched[names]

    def input_of(self, record: SourceRecord, converter: Converter) -> dict[str, Any]:
        """Builds a record's input, including metadata. Errors go to `converter.problems`."""
        converter.problems, converter.references = {}, []
        data: dict[str, Any] = {}
        for name, column in self.match(tuple(record.values), record.line).items():
            value = record.values[name]
            if value is Empty and not self._is_cleared(column.field):
                continue
            value = None if value is Empty else value
            value = converter.convert(
                column.field, value, name, in_one_locale=bool(column.locale), key=column.target_key
            )
            holder = data
            for group in column.field.lineage[:-1]:
                holder = holder.setdefault(group.name, {})
            key = column.field.name
            if column.locale:
                holder.setdefault(key, Translations())[column.locale] = value
            else:
                holder[key] = value
        return data

    def name_of(self, path: str, record: SourceRecord) -> str:
        """What a record calls the field with this path."""
        columns = self.match(tuple(record.values), record.line)
        return next((name for name, each in columns.items() if each.field.path == path), path)

    def _match(self, names: tuple[str, ...], line: int) -> dict[str, Column]:
        names = tuple(name for name in names if not self._is_ignored(name))
        found = [(name, column) for name in names if (column := self._column(name))]
        if unknown := [name for name in names if name not in dict(found)]:
            raise UnreadableFile(
                f"{self.collection.name} has no field {' or '.join(map(quoted, unknown[:10]))}."
                f"{self._hint(unknown[0])} "
                "Pass --ignore COLUMN to skip a column, or --rename COLUMN=FIELD",
                line,
            )
        taken: dict[str, Column] = {}
        for name, column in found:
            root = column.field.lineage[0].name
            if root not in self.collection.writable and root not in METADATA_FIELDS:
                continue  # Masthead sets or computes this field.
            if not column.locale and any(c.field is column.field and c.locale for _, c in found):
                column = Column(column.field, self._locale)  # As in "title, title.fr".
            for other_name, other in taken.items():
                if all(a == b for a, b in zip(column.keys, other.keys, strict=False)):
                    both = f"{quoted(other_name)} and {quoted(name)} both set {column.name}"
                    raise UnreadableFile(f"{both}. Remove one", line)
            taken[name] = column
        return taken

    def _column(self, name: str) -> Column | None:
        name = self._renamed(name)
        if name in self._key_columns:  # It must not be taken for a field such as `author_email`.
            return self._key_columns[name]
        for columns in (self._columns, self._key_columns):
            if found := match_name(name, columns):
                return columns[found]
        return None

    def _renamed(self, name: str) -> str:
        renamed = match_name(name, self._options.rename)
        return self._options.rename[renamed] if renamed else name

    def _hint(self, unknown: str) -> str:
        relation = match_name(self._renamed(unknown).rpartition(".")[0], self._columns)
        if relation and (keys := keys_of(self.collection, self._columns[relation].field)):
            names = " or ".join(f"{relation}.{key}" for key in keys)
            return f" Only a unique field can identify its target: {names}."
        return suggest(unknown[:100].lower(), self._columns)

    def _is_ignored(self, name: str) -> bool:
        return match_name(name, self._options.ignore) is not None

    def _is_cleared(self, field: Field) -> bool:
        """Whether an empty cell clears the field: on update, unless the field has a default."""
        collection = self.collection
        is_filled_in = field.default is not None or field.path in (
            "path",
            *collection.firewall_defaults,
        )
        return self._options.update and not is_filled_in
