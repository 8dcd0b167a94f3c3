"""The supported file formats, and the options of an import."""

import codecs
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from os import PathLike
from zoneinfo import ZoneInfo

from masthead.errors import ValidationError


class Format(StrEnum):
    CSV = "csv"
    JSON = "json"
    JSONL = "jsonl"
    XLSX = "xlsx"

    @classmethod
    def of(cls, name: str) -> "Format | None":
        """The format that a file name's extension indicates, if any."""
        extension = name.rpartition(".")[2].lower()
        extension = {"tsv": "csv", "ndjson": "jsonl"}.get(extension, extension)
        return next((each for each in cls if each == extension), None)


@dataclass(frozen=True, kw_only=True)
class ImportOptions:
    """The options of an import. Each one matches a flag of `masthead import`."""

    dry_run: bool = False
    update: bool = False
    locale: str | None = None
    files: str | PathLike[str] | None = None
    ignore: Sequence[str] = ()
    rename: Mapping[str, str] = field(default_factory=dict)
    encoding: str | None = None
    decimal: str | None = None
    date_order: str | None = None
    timezone: str | None = None
    sheet: str | Mapping[str, str] | None = None
    """The sheet of every workbook, or the sheet for each collection."""

    def __post_init__(self) -> None:
        problems = {}
        if self.decimal not in (None, "point", "comma"):
            problems["decimal"] = "must be point or comma"
        if self.date_order not in (None, "dmy", "mdy", "ymd"):
            problems["date_order"] = "must be dmy, mdy or ymd"
        if isinstance(self.ignore, str):
            problems["ignore"] = "must be a list of columns"
        sheets = self.sheet.values() if isinstance(self.sheet, Mapping) else [self.sheet]
        if not all(isinstance(each, str | None) for each in sheets):
            problems["sheet"] = "must be the name of a sheet, or map collections to such names"
        try:
            io.TextIOWrapper(io.BytesIO(), codecs.lookup(self.encoding or "utf-8").name)
        except (LookupError, ValueError):
            problems["encoding"] = "must be an encoding, such as utf-8, cp1250 or shift_jis"
        try:
            if self.timezone:
                ZoneInfo(self.timezone)
        except (LookupError, ValueError, OSError):
            problems["timezone"] = "must be a time zone, such as UTC or Europe/Paris"
        if problems:
            raise ValidationError(problems)

    def sheet_for(self, collection: str) -> str | None:
        return self.sheet.get(collection) if isinstance(self.sheet, Mapping) else self.sheet
