"""What one caller sees of a site, found with the plainest reads: lists and histories.

Those reads are checked against expected values elsewhere. Here they define what is hidden, and
every other channel has to agree with them.
"""

from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product

from masthead import Forbidden, NotFound, ReadMode, TenantRequired, Unauthenticated, fields
from masthead.model.fields.structures import Structure, walk_values
from tests.properties.generated.declarations import TENANTS

REFUSALS = (Forbidden, NotFound, TenantRequired, Unauthenticated)


@dataclass
class Visible:
    documents: set = field(default_factory=set)
    in_trash: set = field(default_factory=set)
    versions: set = field(default_factory=set)
    in_first_locale: set = field(default_factory=set)
    """The versions that are read in the first locale, and through no view."""
    fields: set = field(default_factory=set)
    """Each as a version and a field's path."""
    translated_fields: set = field(default_factory=set)
    """Those of them that are read in another locale than the first."""
    values: set = field(default_factory=set)
    """Each as a version, a field's path and a value as text. A file is its id."""

    @classmethod
    async def to(cls, caller, project, ids):
        """`ids` are those of all documents, by collection and tenant."""
        visible, catalog = cls(), project.catalog
        for collection, locale in product(catalog.collections.values(), project.locales or [None]):
            is_first = locale == catalog.locale(None)
            for tenant in tenants_to_try(collection, project):
                known = [
                    id for (name, _), some in ids.items() if name == collection.name for id in some
                ]
                reads = _reads(caller.in_tenant(tenant), collection, locale, known)
                async for way, document in reads:
                    visible._add(collection, document, way, is_first)
        return visible

    def _add(self, collection, document, way, is_first_locale):
        version = document["version_id"]
        self.documents.add(document["id"])
        self.versions.add(version)
        if document.get("deleted_at"):
            self.in_trash.add(document["id"])
        if is_first_locale and way != "view":
            self.in_first_locale.add(version)
        for each, holder in walk_values(collection.writable, document):
            self.fields.add((version, each.path))
            if not is_first_locale:
                self.translated_fields.add((version, each.path))
            if not isinstance(each, Structure):
                value = holder[each.name]
                for member in filter(None, value if isinstance(value, list) else [value]):
                    is_file = isinstance(each, fields.File)
                    self.values.add((version, each.path, member["id"] if is_file else str(member)))


def tenants_to_try(collection, project):
    return [*TENANTS, *["*"] * project.cross_tenant_reads] if collection.tenant_scoped else [None]


async def _reads(caller, collection, locale, ids):
    if collection.is_global:
        only = caller.global_(collection.name)
        reads = [("list", only.get(mode=mode, locale=locale)) for mode in ("published", "latest")]
        reads.append(("history", only.history(locale=locale)))
    else:
        documents = caller.collection(collection.name)
        readers = [("list", documents), *(("view", documents.view(v)) for v in collection.views)]
        reads = [
            (way, reader.find(mode=mode, locale=locale, first=100, computed=()))
            for (way, reader), mode in product(readers, ReadMode)
        ]
        if "title" in collection.fields:
            reads += [("history", documents.history(id, locale=locale, computed=())) for id in ids]
    for way, read in reads:
        with suppress(*REFUSALS):
            found = await read
            for document in [found] if isinstance(found, dict) else found or ():
                yield way, document
