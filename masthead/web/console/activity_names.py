"""Finds the names of the users, documents and other things that audit log entries refer to."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress

from masthead.errors import NotFound
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.services.access.scope import read_scope
from masthead.services.admin.audit_log import ActivityEntry
from masthead.services.admin.audit_names import RecordName, find_accounts, find_tenant_names
from masthead.services.files.downloads import find_file
from masthead.services.reading.documents import find_by_ids
from masthead.services.reading.masking import to_dicts
from masthead.web.console.display_names import title_of
from masthead.web.console.request import ConsoleRequest
from masthead.web.console.templating import humanize

_KEY_LABEL = "key:"


class ActivityNames:
    """Names for a page of entries. What the reader may not see is described, but not named."""

    def __init__(self, request: ConsoleRequest) -> None:
        self._request = request
        self._accounts: dict[str, RecordName] = {}
        self._tenants: dict[str, RecordName] = {}
        self._content: dict[str, str] = {}

    async def load_accounts(self, ids: Iterable[str | None]) -> None:
        self._accounts |= await find_accounts(self._request.ctx, filter(None, ids))

    async def load_tenants(self, slugs: Iterable[str | None]) -> None:
        self._tenants |= await find_tenant_names(self._request.ctx, filter(None, slugs))

    async def load_content(self, entries: Sequence[ActivityEntry]) -> None:
        """Looks up documents, also in the trash, and files. Each is read in its own tenant."""
        request = self._request
        ids: dict[tuple[str, str | None], list[str]] = defaultdict(list)
        for entry in entries:
            if entry.action == "file.upload":
                with suppress(NotFound):
                    ctx = request.ctx.acting_as(request.ctx.actor, entry.tenant)
                    file = await find_file(ctx, entry.target_id)
                    self._content[file["id"]] = file["name"]
            elif entry.target_id and entry.collection in request.catalog.collections:
                ids[entry.collection, entry.tenant].append(entry.target_id)
        for (name, tenant), wanted in ids.items():
            collection = request.catalog.collections[name]
            ctx = request.ctx.acting_as(request.ctx.actor, tenant or request.ctx.tenant)
            for mode in (ReadMode.LATEST, ReadMode.TRASH):
                scope = await read_scope(ctx, collection, ReadOptions(mode))
                if (missing := set(wanted) - self._content.keys()) and not scope.refusal:
                    found = to_dicts(list((await find_by_ids(scope, list(missing), None)).values()))
                    self._content |= {it["id"]: title_of(collection, it) for it in found}

    def actor(self, entry: ActivityEntry) -> str:
        if not (label := entry.actor_label):
            return self.account(entry.actor_id) if entry.actor_id else "Anonymous"
        is_key = entry.actor_id and label.startswith(_KEY_LABEL)
        return f"{label.removeprefix(_KEY_LABEL)} (API key)" if is_key else label

    def target(self, entry: ActivityEntry) -> str:
        id = entry.target_id or ""
        match entry.action.partition(".")[0]:
            case "document":
                collection = self._request.catalog.collections.get(entry.collection or "")
                kind = humanize(collection.singular).lower() if collection else "document"
                return self._content.get(id) or f"A deleted {kind}"
            case "file":
                return self._content.get(id, "A file")
            case "user" | "session":
                return self.account(id)
            case "apiKey":
                return _label(self._accounts[id]) if id in self._accounts else "An API key"
            case "role":
                return self.role(id)
            case "tenant":
                return self.tenant(id)
        return humanize(id)

    def account(self, id: str) -> str:
        request = self._request
        if account := self._accounts.get(id):
            return _label(account)
        if id == request.ctx.actor.id:
            return request.ctx.actor.email or "You"
        return "A deleted user" if request.has_ability("admin.users.read") else "A user"

    def role(self, name: str) -> str:
        role = self._request.ctx.actor.role_registry.roles.get(name)
        is_named = role and role.label and self._request.has_ability("admin.roles.read")
        return role.label if role and is_named else name

    def tenant(self, slug: str) -> str:
        tenant = self._tenants.get(slug)
        return _label(tenant) if tenant else self._request.tenants.get(slug, slug)


def _label(record: RecordName) -> str:
    return f"{record.name} (deleted)" if record.is_deleted else record.name
