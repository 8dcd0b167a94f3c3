"""The document that a request's URL names, with its client and its form."""

from contextlib import suppress

from masthead.errors import Forbidden, NotFound
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.read_options import ReadMode
from masthead.services.client.collection import CollectionClient
from masthead.services.client.reader import PlainDocument
from masthead.services.reading.defaults import NEVER_SAVED
from masthead.web.console.forms import FieldForm
from masthead.web.console.request import ConsoleRequest, FormValues
from masthead.web.console.templating import humanize


def client_of(request: ConsoleRequest) -> CollectionClient:
    collection = request.collection
    return CollectionClient(request.open_request, collection.name, is_global=collection.is_global)


def form_of(
    collection: BoundCollection, posted: FormValues | None = None, locale: str | None = None
) -> FieldForm:
    last, first_locale = (system_fields.PATH,), collection.catalog.locale(None)
    locales = (first_locale, locale) if first_locale and locale and locale != first_locale else ()
    ordered = sorted(collection.writable.values(), key=last.__contains__)
    return FieldForm(ordered, posted, locales=locales)


async def get_latest(request: ConsoleRequest) -> PlainDocument:
    id = request.params.get("id")
    document = await client_of(request).get(id, mode=ReadMode.LATEST, locale=request.locale)
    if document is None:
        raise await not_found(request, id)
    return document


async def not_found(request: ConsoleRequest, id: str | None) -> NotFound:
    """The error for a missing document. It mentions the trash to a user who can read it there."""
    noun = humanize(request.collection.singular).lower()
    with suppress(Forbidden):
        client = client_of(request)
        if id and await client.get(id, mode=ReadMode.TRASH, locale=request.locale, computed=()):
            return NotFound(f"This {noun} is in the trash. It has to be restored from there first.")
    return NotFound(f"There is no such {noun}.")


async def is_live(request: ConsoleRequest) -> bool:
    """Whether a saved version is published. A global that has none reads as its defaults."""
    if not request.collection.workflow:
        return False
    id = request.params.get("id")
    live = await client_of(request).get(id, locale=request.locale, computed=())
    return live is not None and live["updated_at"] != NEVER_SAVED
