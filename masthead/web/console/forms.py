"""Forms made from fields, for documents and for the console's own records.

Each control carries a digest of what it first showed, in `was.<name>`. Only a control whose text
differs from that is saved, so a value that a browser cannot show exactly, or that is masked, stays
as it is. The same digest tells whether a colleague has changed the field meanwhile.
"""

import hashlib
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import Any

from starlette.datastructures import ImmutableMultiDict

from masthead.errors import MastheadError, ValidationError
from masthead.model.fields import Field, Group
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure, walk_values
from masthead.rules.operands import Variable
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.controls import Control, ItemControls
from masthead.web.console.templating import as_json, humanize
from masthead.web.console.widgets import Widget, widget_of

Values = Mapping[str, Any]


def entered_texts(posted: ImmutableMultiDict[str, str]) -> list[tuple[str, str]]:
    """What was typed into a form that cannot be shown again."""
    return [
        (humanize(name.rpartition(".")[2]), text)
        for name, text in posted.multi_items()
        if text and f"was.{name}" in posted and not name.endswith("password")
    ]


class FieldForm:
    def __init__(
        self,
        fields: Iterable[Field],
        posted: ImmutableMultiDict[str, str] | None = None,
        *,
        prefix: str = "f",
        labels: Mapping[str, str] | None = None,
    ) -> None:
        self._fields = {each.name: each for each in fields}
        self._posted = posted or ImmutableMultiDict()
        self._sent: dict[str, list[str]] = {}
        for name, text in self._posted.multi_items():
            self._sent.setdefault(name, []).append(text)
        self._prefix = prefix
        self._labels = labels or {}
        self._problems: dict[str, str] = {}
        self._limits = FieldLimits()
        self._also: Container[Field] = ()

    def changes(self, also: Container[Field] = ()) -> dict[str, Any]:
        """The input that says what the visitor changed, and what the fields in `also` show."""
        self._problems, self._also = {}, also
        data = self._changes(self._fields, self._prefix, "")
        if self._problems:
            raise ValidationError(self._problems)
        return data

    def values(self) -> dict[str, Any]:
        """The changes, laid over the defaults."""
        return {name: _default(each) for name, each in self._fields.items()} | self.changes()

    def controls(
        self,
        saved: Values | None = None,
        error: MastheadError | None = None,
        limits: FieldLimits | None = None,
        *,
        is_locked: bool = False,
    ) -> list[Control]:
        """What is `saved` now, with the visitor's changes laid over it. `None` is a new record."""
        self._problems = _problems_in(error) if error and self._sent else {}
        self._limits = limits or FieldLimits()
        return self._controls(self._fields, saved, self._prefix, "", is_locked)

    # From the form to an input.

    def _changes(self, fields: Mapping[str, Field], outer: str, path: str) -> dict[str, Any]:
        data: dict[str, Any] = {}
        for key, each in fields.items():
            name = f"{outer}.{key}"
            if isinstance(each, Group):
                if inner := self._changes(each.children, name, f"{path}{key}."):
                    data[key] = inner
            elif isinstance(each, Items):
                if (entries := self._changed_items(each, name, f"{path}{key}.")) is not None:
                    data[key] = entries
            elif self._is_touched(name, widget := widget_of(each)) or (
                each in self._also and f"was.{name}" in self._sent
            ):
                try:
                    data[key] = widget.value(each, widget.normalize(self._sent.get(name, [])))
                except ValueError as problem:
                    self._problems[path + key] = str(problem)
        return data

    def _changed_items(self, items: Items, name: str, path: str) -> list[Any] | None:
        if f"was.{name}" not in self._sent:
            return None
        before, keys = self._posted[f"was.{name}"].split(), self._keys(items, name)
        entries, is_changed = [], keys != before
        for number, key in enumerate(keys):
            kind, id = _kind_of(items, key), key.partition(":")[0]
            entry = self._changes(kind.children, f"{name}.{id}", f"{path}{number}.")
            is_changed = is_changed or bool(entry)
            if key in before:
                entry["id"] = id
            elif kind is not items:
                entry[BLOCK_TYPE] = kind.name
            entries.append(entry)
        return entries if is_changed else None

    def _keys(self, items: Items, name: str) -> list[str]:
        kinds = [kind.name for kind in _kinds(items)]
        keys = dict.fromkeys(self._sent.get(name, []))
        return [key for key in keys if key.partition(":")[2] in kinds]

    def _is_touched(self, name: str, widget: Widget) -> bool:
        was = self._posted.get(f"was.{name}")
        return was is not None and was != _digest(widget.normalize(self._sent.get(name, [])))

    # From what is saved to controls.

    def _controls(
        self, fields: Mapping[str, Field], saved: Values | None, outer: str, path: str, locked: bool
    ) -> list[Control]:
        controls = []
        for key, each in fields.items():
            is_locked = locked or each.path in self._limits.locked
            if is_locked if saved is None else key not in saved:
                continue
            label = self._labels.get(key) or humanize(key)
            control = Control(each, f"{outer}.{key}", label, widget_of(each), is_locked)
            control.error = self._problems.get(path + key)
            value = _default(each) if saved is None else saved[key]
            if isinstance(each, Group):
                control.children = self._controls(
                    each.children, value, control.name, f"{path}{key}.", is_locked
                )
            elif isinstance(each, Items):
                self._fill_items(control, each, value or [], f"{path}{key}.")
            else:
                control.saved = value
                control.is_masked = saved is not None and each.path in self._limits.concealed
                self._fill(control, control.widget.texts(each, value), is_new=saved is None)
            controls.append(control)
        return controls

    def _fill(self, control: Control, saved: list[str], *, is_new: bool) -> None:
        name, widget = control.name, control.widget
        control.texts, control.was = saved, _digest(saved)
        was = self._posted.get(f"was.{name}")
        if was is not None and (is_new or self._is_touched(name, widget)):
            control.texts = widget.normalize(self._sent.get(name, []))
            if not is_new and was != control.was and control.texts != saved:
                control.conflicting_texts = saved

    def _fill_items(self, control: Control, items: Items, value: Any, path: str) -> None:
        name = control.name
        saved = {f"{part['id']}:{kind.name}": part for kind, part in items.parts_of(value)}
        digests = {key: _digest_of_item(items, key, part) for key, part in saved.items()}
        control.was, control.digests = " ".join(saved), list(digests.values())

        def item(key: str, number: object) -> ItemControls:
            kind, inner = _kind_of(items, key), f"{name}.{key.partition(':')[0]}"
            controls = self._controls(
                kind.children, saved.get(key), inner, f"{path}{number}.", control.is_locked
            )
            return ItemControls(key, "Item" if kind is items else humanize(kind.name), controls)

        keys = self._merged_keys(items, name, digests)
        control.items = [item(key, number) for number, key in enumerate(keys)]
        if not control.is_locked:
            blank = f"__{len(items.lineage)}__"  # The script puts a fresh id in its place.
            control.blanks = [item(f"{blank}:{kind.name}", blank) for kind in _kinds(items)]

    def _merged_keys(self, items: Items, name: str, saved: dict[str, str]) -> list[str]:
        """Both sides' additions stay. So does an item that one removed and the other edited."""
        if f"was.{name}" not in self._sent:
            return list(saved)
        before, mine = self._posted[f"was.{name}"].split(), self._keys(items, name)

        def is_wanted(key: str) -> bool:
            if key not in before or (key in saved and key in mine):
                return True
            if key in saved:
                return saved[key] not in self._sent.get(f"had.{name}", [])
            inner = f"{name}.{key.partition(':')[0]}"
            probe = FieldForm(_kind_of(items, key).children.values(), self._posted, prefix=inner)
            return bool(probe._changes(probe._fields, inner, "") or probe._problems)

        order = [*saved, *mine] if mine == before else [*mine, *saved]
        return list(filter(is_wanted, dict.fromkeys(order)))


def _kinds(items: Items) -> list[Structure]:
    is_uniform = items.holder_of({}) is items
    return [items] if is_uniform else [b for b in items.children.values() if isinstance(b, Group)]


def _kind_of(items: Items, key: str) -> Structure:
    return next(kind for kind in _kinds(items) if kind.name == key.partition(":")[2])


def _default(field: Field) -> Any:
    """A default that is worked out on saving shows as empty."""
    if field.default is None or callable(field.default) or isinstance(field.default, Variable):
        return None
    return field.parse(field.default)


def _digest(texts: Sequence[str]) -> str:
    return hashlib.sha256(as_json(texts).encode(errors="replace")).hexdigest()[:20]


def _digest_of_item(items: Items, key: str, part: Values) -> str:
    texts = [
        as_json(widget_of(each).texts(each, holder[each.name]))
        for each, holder in walk_values(_kind_of(items, key).children, part)
        if not isinstance(each, Structure)
    ]
    return _digest([key, *texts])


def _problems_in(error: MastheadError) -> dict[str, str]:
    problems = {each["path"]: each["message"] for each in error.details.get("fields", ())}
    if "field" in error.details:
        problems[error.details["field"]] = error.message
    return problems
