"""Builds a form's controls by merging the saved values with the user's unsaved edits.

The digests in the posted form (see form_input.py) also reveal what someone else has changed since
the form was opened.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from masthead.model.fields import Field, Group
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import Items, Structure, walk_fields, walk_values
from masthead.rules.operands import Variable
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.controls import Control, ItemControls
from masthead.web.console.form_input import (
    ChangeParser,
    PostedForm,
    digest,
    item_id,
    item_kind,
    item_kinds,
)
from masthead.web.console.templating import as_json, humanize
from masthead.web.console.widgets import widget_of

# A list with more fields than this has no empty items in the page, since each list repeats them.
_MAX_BLANK_FIELDS = 20


@dataclass(frozen=True)
class ControlBuilder:
    """Builds the controls for one rendering of a form."""

    posted: PostedForm
    labels: Mapping[str, str]
    errors: Mapping[str, str]
    """Error messages by field path."""
    limits: FieldLimits

    def build(
        self,
        fields: Mapping[str, Field],
        saved: Mapping[str, Any] | None,
        prefix: str,
        path: str,
        all_locked: bool,
    ) -> list[Control]:
        """Builds a control for each field to show. `saved` is `None` for a new record or item."""
        controls = []
        for key, field in fields.items():
            is_locked = all_locked or field.path in self.limits.locked
            is_hidden = is_locked if saved is None else key not in saved
            if is_hidden:
                continue
            label = self.labels.get(key) or humanize(key)
            control = Control(field, f"{prefix}.{key}", label, widget_of(field), is_locked)
            control.error = self.errors.get(path + key)
            value = static_default(field) if saved is None else saved[key]
            self._FILLERS[field](self, control, field, value, f"{path}{key}.", saved is None)
            controls.append(control)
        return controls

    def build_blank_item(self, items: Items, kind: Structure, name: str) -> ItemControls:
        """Builds an empty item for the list whose control is called `name`."""
        id = f"__{len(items.lineage)}__"  # The script replaces it with a new id.
        controls = self.build(kind.children, None, f"{name}.{id}", f"{id}.", all_locked=False)
        return ItemControls(f"{id}:{kind.name}", item_label(kind), controls)

    def _fill_value(
        self, control: Control, field: Field, value: Any, path: str, is_new: bool
    ) -> None:
        name, widget = control.name, control.widget
        saved = widget.texts(field, value)
        control.saved, control.texts, control.original = value, saved, digest(saved)
        control.is_masked = not is_new and field.path in self.limits.concealed
        original = self.posted.original(name)
        if original is not None and (is_new or self.posted.is_edited(name, widget)):
            control.texts = self.posted.texts(name, widget)
            if not is_new and original != control.original and control.texts != saved:
                control.conflicting_texts = saved

    def _fill_group(
        self, control: Control, group: Group, value: Any, path: str, is_new: bool
    ) -> None:
        control.children = self.build(group.children, value, control.name, path, control.is_locked)

    def _fill_items(
        self, control: Control, items: Items, value: Any, path: str, is_new: bool
    ) -> None:
        saved = {f"{part['id']}:{kind.name}": part for kind, part in items.parts_of(value or [])}
        digests = {key: _item_digest(items, key, part) for key, part in saved.items()}
        control.original, control.item_digests = " ".join(saved), list(digests.values())

        def build_item(key: str, index: int) -> ItemControls:
            kind, prefix = item_kind(items, key), f"{control.name}.{item_id(key)}"
            controls = self.build(
                kind.children, saved.get(key), prefix, f"{path}{index}.", control.is_locked
            )
            return ItemControls(key, item_label(kind), controls)

        keys = self._merge_item_keys(items, control.name, digests)
        control.items = [build_item(key, index) for index, key in enumerate(keys)]
        if control.is_locked:
            return
        if any(islice(walk_fields(items.children), _MAX_BLANK_FIELDS, None)):
            control.fetched_kinds = {kind.path: item_label(kind) for kind in item_kinds(items)}
        else:
            control.blank_items = [
                self.build_blank_item(items, kind, control.name) for kind in item_kinds(items)
            ]

    _FILLERS = FieldDispatch[Callable[..., None]](
        {Field: _fill_value, Group: _fill_group, Items: _fill_items}
    )

    def _merge_item_keys(self, items: Items, name: str, saved: dict[str, str]) -> list[str]:
        """Merges the submitted items with those saved now. `saved` has their digests by key.

        Items that either side added are kept. So is an item that one side removed and the other
        edited.
        """
        if (original := self.posted.original(name)) is None:
            return list(saved)
        original_keys, submitted = original.split(), self.posted.item_keys(items, name)

        def is_kept(key: str) -> bool:
            if key not in original_keys or (key in saved and key in submitted):
                return True
            if key in saved:
                return saved[key] not in self.posted.original_item_digests(name)
            parser = ChangeParser(self.posted)
            changes = parser.parse(item_kind(items, key).children, f"{name}.{item_id(key)}")
            return bool(changes or parser.errors)

        order = [*saved, *submitted] if submitted == original_keys else [*submitted, *saved]
        return list(filter(is_kept, dict.fromkeys(order)))


def item_label(kind: Structure) -> str:
    return "Item" if isinstance(kind, Items) else humanize(kind.name)


def static_default(field: Field) -> Any:
    """The field's default, or `None` if it is computed only when the record is saved."""
    if field.default is None or callable(field.default) or isinstance(field.default, Variable):
        return None
    return field.parse(field.default)


def _item_digest(items: Items, key: str, part: Mapping[str, Any]) -> str:
    texts = [
        as_json(widget_of(field).texts(field, holder[field.name]))
        for field, holder in walk_values(item_kind(items, key).children, part)
        if not isinstance(field, Structure)
    ]
    return digest([key, *texts])
