"""Builds a form's controls by merging the saved values with the user's unsaved edits.

The digests in the posted form (see form_input.py) also reveal what someone else has changed since
the form was opened.
"""

from collections import Counter
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from masthead.model.fields import Field, Group
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import Items, Structure, walk_fields
from masthead.rules.operands import Variable
from masthead.services.inspection.ui_permissions import FieldLimits
from masthead.web.console.controls import Control, ItemControls, walk_controls
from masthead.web.console.form_input import (
    PASSWORD_WAS_TYPED,
    ChangeParser,
    PostedForm,
    digest,
    item_digest,
    item_id,
    item_kind,
    item_kinds,
    merge_texts,
    needs_first_locale,
    paragraph_digests,
    saved_items,
)
from masthead.web.console.item_merge import merge_order
from masthead.web.console.templating import as_json, humanize
from masthead.web.console.widgets import Password, widget_of

# A list with more fields than this has no empty items in the page, since each list repeats them.
_MAX_BLANK_FIELDS = 20
_LOCK_REASON = "You are not allowed to change this field."


@dataclass(frozen=True)
class ControlBuilder:
    """Builds the controls for one rendering of a form."""

    posted: PostedForm
    labels: Mapping[str, str]
    errors: Mapping[str, str]
    """Error messages by field path."""
    limits: FieldLimits
    is_translation: bool = False
    """Whether the form is in another locale than the first."""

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
            if is_locked and not all_locked:
                control.lock_reason = self.limits.reasons.get(field.path, _LOCK_REASON)
            if self.is_translation and saved is None:
                control.fills_first_locale = needs_first_locale(field)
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
        control.original_paragraphs = paragraph_digests(widget, saved)
        original = self.posted.original(name)
        if original is None or not (is_new or self.posted.is_edited(name, widget)):
            return
        control.texts = self.posted.texts(name, widget)
        if isinstance(field, Password) and control.texts:
            control.original = PASSWORD_WAS_TYPED
        control.clashes_with_restored = bool(self.posted.inputs(f"restored.{name}"))
        if is_new and control.clashes_with_restored and self.posted.open_clash(name):
            control.conflicting_texts = self.posted.their_texts(name, widget)
        elif not is_new and control.texts != saved:
            self._merge_value(control, saved)

    def _merge_value(self, control: Control, saved: list[str]) -> None:
        """Merges an edited value with the saved one, and keeps any clash that is still open."""
        name, widget, posted = control.name, control.widget, self.posted
        mine = control.texts
        theirs = posted.their_texts(name, widget) if posted.open_clash(name) else mine
        if posted.original(name) != control.original:
            control.clashes_with_restored = False
            original = posted.original_paragraphs(name)
            mine = merge_texts(widget, original, mine, saved).mine
            theirs = merge_texts(widget, original, theirs, saved).theirs
        control.texts = mine
        control.conflicting_texts = None if theirs == mine else theirs

    def _fill_group(
        self, control: Control, group: Group, value: Any, path: str, is_new: bool
    ) -> None:
        control.children = self.build(group.children, value, control.name, path, control.is_locked)

    def _fill_items(
        self, control: Control, items: Items, value: Any, path: str, is_new: bool
    ) -> None:
        saved = saved_items(items, value)
        digests = {key: item_digest(items, key, part) for key, part in saved.items()}
        control.original, control.item_digests = " ".join(saved), list(digests.values())

        submitted = self.posted.item_keys(items, control.name)
        # An error names an item by its position in the submitted list, which a merge can change.
        positions = {key: index for index, key in enumerate(submitted)}

        def build_item(key: str, clash: str | None) -> ItemControls:
            kind, prefix = item_kind(items, key), f"{control.name}.{item_id(key)}"
            item_path = f"{path}{positions.get(key)}"
            controls = self.build(
                kind.children, saved.get(key), prefix, f"{item_path}.", control.is_locked
            )
            return ItemControls(key, item_label(kind), controls, clash, self.errors.get(item_path))

        if is_new:
            control.items = [build_item(key, None) for key in submitted]
        else:
            merged = self._merge_items(items, control.name, digests)
            built = [build_item(key, clash) for key, clash in merged.items()]
            known = (self.posted.original(control.name) or "").split()
            control.items = _without_repeats(built, saved.keys() - known, positions.keys() - known)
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

    def _merge_items(self, items: Items, name: str, saved: dict[str, str]) -> dict[str, str | None]:
        """Merges the submitted items with those saved now. `saved` has their digests by key.

        Returns the keys to show, each with its clash. Items that either side added are kept. So is
        an item that one side removed and the other edited, which is a clash.
        """
        if (original := self.posted.original(name)) is None:
            return dict.fromkeys(saved)
        original_keys, submitted = original.split(), self.posted.item_keys(items, name)
        merged: dict[str, str | None] = {}
        for key in merge_order(original_keys, submitted, list(saved)):
            prefix = f"{name}.{item_id(key)}"
            if key not in original_keys or (key in saved and key in submitted):
                merged[key] = self.posted.open_clash(prefix)
            elif key in saved:
                if saved[key] not in self.posted.original_item_digests(name):
                    merged[key] = "edited"
            elif ChangeParser(self.posted).finds_edits(item_kind(items, key).children, prefix):
                merged[key] = "removed"
        return merged


def _without_repeats(
    items: list[ItemControls], newly_saved: Container[str], added: Container[str]
) -> list[ItemControls]:
    """Leaves out the added items that are saved already, as they are if a form is sent again."""

    def content(item: ItemControls) -> str:
        return as_json([item.label, *(each.texts for each in walk_controls(item.controls))])

    saved = Counter(content(item) for item in items if item.key in newly_saved)
    kept = []
    for item in items:
        if item.key in added and saved and saved[content(item)]:
            saved[content(item)] -= 1
        else:
            kept.append(item)
    return kept


def item_label(kind: Structure) -> str:
    return "Item" if isinstance(kind, Items) else humanize(kind.name)


def static_default(field: Field) -> Any:
    """The field's default, or `None` if it is computed only when the record is saved."""
    if field.default is None or callable(field.default) or isinstance(field.default, Variable):
        return None
    return field.parse(field.default)
