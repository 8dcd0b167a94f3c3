"""What the console shows of the documents that link to one."""

from typing import TypedDict

from masthead.errors import MastheadError
from masthead.model import fields
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields.dispatch import of_kind
from masthead.model.fields.ids import qualified_id
from masthead.model.fields.links import is_polymorphic
from masthead.services.inspection.ui_permissions import has_any_access
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize

_MAX_BACKLINKS = 5


class _Backlinks(TypedDict):
    """A card of linking documents: their titles and URLs, and the URL of the full list."""

    label: str
    links: list[tuple[str, str]]
    more: str


async def backlinks_of(
    request: ConsoleRequest, id: str, concealed: frozenset[str]
) -> list[_Backlinks]:
    """The first few documents that link to this one, for each `Backlinks` field."""
    found: list[_Backlinks] = []
    for field in of_kind(fields.Backlinks, request.collection.fields.values()):
        if field.name in concealed:
            continue
        target = request.collection.target_of(field)
        if target.is_global or field.via not in target.fields:
            continue
        op = "contains" if target.fields[field.via].is_list else "eq"
        is_qualified = is_polymorphic(target.fields[field.via])
        value = qualified_id(request.collection.name, id) if is_qualified else id
        try:
            page = await request.client.collection(target.name).find(
                {field.via: {f"${op}": value}},
                first=request.page_size(target, _MAX_BACKLINKS),
                mode="latest",
                locale=request.locale,
                computed=(),
            )
        except MastheadError:
            continue
        links = [(title_of(target, it), request.collection_url(target, it["id"])) for it in page]
        more = request.collection_url(target, field=field.via, op=op, value=value)
        found.append({"label": humanize(field.name), "links": links, "more": more})
    return found


async def describe_cascade(request: ConsoleRequest) -> str | None:
    """A warning that deleting a document deletes others, if the collection has such dependants."""
    names: dict[BoundCollection, str] = {}
    pending = [request.collection]
    while pending:
        for each, _ in pending.pop().referrers("cascade"):
            if each not in names:
                may_read = await has_any_access(request.ctx, each, Verb.READ)
                names[each] = humanize(each.name).lower() if may_read else "other documents"
                pending.append(each)
    listed = " and ".join(sorted(set(names.values())))
    return f"Any {listed} that depend on what you delete are deleted too." if names else None
