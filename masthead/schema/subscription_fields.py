"""Builds the `Subscription` field of a collection, a view or a global."""

from functools import partial

import strawberry

from masthead.compat.strawberry import argument, fields_of
from masthead.model.read_options import ReadMode
from masthead.resolvers import subscriptions
from masthead.schema.document_types import DocumentTypes
from masthead.schema.resolver_fields import LevelField, RootField
from masthead.schema.type_factory import TypeFactory, optional
from masthead.services.subscriptions.events import ChangeKind

strawberry.enum(
    ChangeKind,
    description="ADDED, UPDATED and REMOVED say how the documents that you can see have changed. "
    "REFETCH means that you may have missed events, so run your query again.",
)


def subscription_field(types: DocumentTypes, factory: TypeFactory) -> RootField:
    source = types.source
    event = factory.object(
        f"{types.name}ChangeEvent",
        source.plural,
        f"A change to the {source.plural} that you can see.",
    )
    fields_of(event).extend(
        LevelField(name, annotation, partial(subscriptions.event_field, name), description)
        for name, annotation, description in (
            ("kind", ChangeKind, "What happened, from your point of view."),
            ("id", optional(strawberry.ID), "The document's id. Null for REFETCH."),
            ("node", optional(types.document), "The current document, for ADDED and UPDATED."),
        )
    )
    where = argument("where", optional(types.where), "Report only the documents that match.")
    refetch = "Send a REFETCH event as soon as the subscription is active."
    return RootField(
        f"{source.singular}_changed",
        event,
        partial(subscriptions.subscribe, source.collection, source.view),
        f"Sends an event for each write that changes the {source.plural} that you can read.",
        [
            *([] if source.collection.is_global else [where]),
            argument("mode", ReadMode | None, "PUBLISHED or LATEST.", ReadMode.PUBLISHED),
            argument("locale", str | None, "The default is the project's first locale."),
            argument("refetch_on_start", bool | None, refetch, False),
        ],
        is_subscription=True,
    )
