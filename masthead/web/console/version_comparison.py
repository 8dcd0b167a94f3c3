"""Compares two versions of a document in every locale in which the user may read them."""

from dataclasses import replace

from masthead.errors import Forbidden
from masthead.services.client.reader import PlainDocument
from masthead.web.console.current_document import client_of, form_of
from masthead.web.console.diff import Difference, differences
from masthead.web.console.display_names import names_for_controls
from masthead.web.console.request import ConsoleRequest


class VersionComparison:
    """Compares versions of the request's document. It reads each one once in each locale."""

    def __init__(self, request: ConsoleRequest) -> None:
        self._request = request
        self._translations: dict[tuple[str, str | None], PlainDocument | None] = {}

    async def between(self, before: PlainDocument | None, after: PlainDocument) -> list[Difference]:
        """Takes versions as read in the request's locale. `None` is the empty document.

        A change of a shared field is listed once. So is a change in the first locale that other
        locales show only because they fall back to it.
        """
        request = self._request
        locales = request.catalog.locales if request.collection.is_translated else [request.locale]
        found: list[Difference] = []
        first_pair = None
        for locale in locales:
            pair = (before and await self._read(before, locale), await self._read(after, locale))
            if pair[1] is None or (before and pair[0] is None) or pair == first_pair:
                continue
            first_pair = first_pair or pair
            repeated = [it for it in found if it.locale in (None, locales[0])]
            found += [
                replace(it, locale=locale) if it.field.varies_by_locale else it
                for it in await self._differences(pair[0] or {}, pair[1])
                if it not in repeated
            ]
        return found

    async def _differences(self, old: PlainDocument, new: PlainDocument) -> list[Difference]:
        form = form_of(self._request.collection)
        before, after = form.controls(old, is_locked=True), form.controls(new, is_locked=True)
        return differences(before, after, await names_for_controls(self._request, before, after))

    async def _read(self, version: PlainDocument, locale: str | None) -> PlainDocument | None:
        request, key = self._request, (version["version_id"], locale)
        if locale == request.locale:
            return version
        if key not in self._translations:
            try:
                self._translations[key] = await client_of(request).get_version(
                    request.params.get("id"), version["version_id"], locale=locale, computed=()
                )
            except Forbidden:
                self._translations[key] = None
        return self._translations[key]
