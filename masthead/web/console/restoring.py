"""Combines restored work with what was typed in the form while the offer to restore was open.

The script sends the restored entries, with the form's own in the input `_typed`.
"""

from collections.abc import Mapping
from urllib.parse import parse_qsl

from starlette.datastructures import ImmutableMultiDict

from masthead.model.fields import Field, Group
from masthead.model.fields.structures import Items
from masthead.web.console.form_input import (
    ChangeParser,
    PostedForm,
    clash_state,
    item_id,
    item_kind,
    merge_texts,
)
from masthead.web.console.item_merge import merge_order
from masthead.web.console.widgets import Password, widget_of

_INPUTS_OF_A_CONTROL = ("", "was.", "had.", "clash.", "resolve.", "restored.")


def with_typed_changes(
    fields: Mapping[str, Field], prefix: str, posted: ImmutableMultiDict[str, str]
) -> PostedForm:
    """The posted form. If it is restored work, it also gets the changes in `_typed`."""
    if not ("_restore" in posted and "_typed" in posted):
        return PostedForm(posted)
    typed = ImmutableMultiDict(parse_qsl(posted["_typed"], keep_blank_values=True))
    combiner = _Combiner(PostedForm(posted), PostedForm(typed))
    combiner.add_fields(fields, prefix)
    return PostedForm(ImmutableMultiDict(combiner.entries))


class _Combiner:
    """Collects the entries of one form that has the changes of two."""

    def __init__(self, restored: PostedForm, typed: PostedForm) -> None:
        self._restored = restored
        self._typed = typed
        self.entries: list[tuple[str, str]] = []

    def add_fields(self, fields: Mapping[str, Field], prefix: str) -> None:
        for key, field in fields.items():
            if isinstance(field, Group):
                self.add_fields(field.children, f"{prefix}.{key}")
            elif isinstance(field, Items):
                self._add_items(field, f"{prefix}.{key}")
            else:
                self._add_value(field, f"{prefix}.{key}")

    def _add_value(self, field: Field, name: str) -> None:
        restored, typed, widget = self._restored, self._typed, widget_of(field)
        if not restored.is_edited(name, widget) and typed.original(name) is not None:
            self._copy(typed, name)
        elif not typed.is_edited(name, widget):
            self._copy(restored, name)
        elif isinstance(field, Password):  # The browser has kept no password.
            self._copy(typed, name)
        else:
            mine, theirs = merge_texts(
                widget,
                restored.original_paragraphs(name),
                typed.texts(name, widget),
                restored.texts(name, widget),
            )
            self._copy(typed, name, ("was.", "had."))
            self.entries += [(name, text) for text in mine]
            if mine != theirs:
                state = clash_state(widget, mine, theirs)
                self.entries += [(f"clash.{name}", state), (f"restored.{name}", "yes")]

    def _add_items(self, items: Items, name: str) -> None:
        forms = [each for each in (self._restored, self._typed) if each.original(name) is not None]
        if not forms:
            return
        older, newer = forms[0], forms[-1]
        older_known, newer_known = ((each.original(name) or "").split() for each in (older, newer))
        older_keys, newer_keys = (each.item_keys(items, name) for each in (older, newer))
        removed = {*older_known} - {*older_keys} | {*newer_known} - {*newer_keys}
        for key in merge_order(newer_known, newer_keys, older_keys):
            fields, prefix = item_kind(items, key).children, f"{name}.{item_id(key)}"
            holder = newer if key in newer_keys else older
            if key not in removed or ChangeParser(holder).finds_edits(fields, prefix):
                self.entries.append((name, key))
                self._copy(holder if holder.inputs(f"clash.{prefix}") else older, prefix)
                self.add_fields(fields, prefix)
        known = merge_order(older_known, older_known, newer_known)
        digests = dict(zip(newer_known, newer.original_item_digests(name), strict=False))
        for key, digest in zip(older_known, older.original_item_digests(name), strict=False):
            if key not in older_keys:  # A removal is of the item as the user saw it then.
                digests[key] = digest
        self.entries.append((f"was.{name}", " ".join(known)))
        self.entries += [(f"had.{name}", digests.get(key, "")) for key in known]

    def _copy(
        self, form: PostedForm, name: str, kinds: tuple[str, ...] = _INPUTS_OF_A_CONTROL
    ) -> None:
        self.entries += [(kind + name, text) for kind in kinds for text in form.inputs(kind + name)]
