"""The declaration of a project: its collections, roles, actions and options."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from masthead.model.access import Access
from masthead.model.actions import Action
from masthead.model.catalog import Catalog
from masthead.model.collection import Collection, Global
from masthead.model.hooks import ContextFunction, Hooks
from masthead.model.plugin import Plugin
from masthead.model.sessions import SessionProvider
from masthead.rules.abilities import Ability
from masthead.rules.roles import Role

if TYPE_CHECKING:
    from obstore.store import ObjectStore

    from masthead.services.client.cms import Cms


@dataclass(frozen=True, kw_only=True, eq=False)
class Project:
    """Everything that Masthead serves.

    A wrong declaration raises `DeclarationError` here, with its location and the fix. Names that
    clash only in GraphQL raise it in `create_app`.
    """

    collections: Sequence[Collection] = ()
    globals: Sequence[Global] = ()
    actions: Sequence[Action] = ()
    hooks: Hooks = field(default_factory=Hooks)
    """They run for every collection and global, after its own hooks and those of plugins."""
    plugins: Sequence[Plugin] = ()
    locales: Sequence[str] = ()
    """A missing translation falls back to the first."""
    search_languages: Mapping[str, str] = field(default_factory=dict)
    """Turns on stemming: PostgreSQL's text search configuration for a locale, as "english"."""
    abilities: Sequence[Ability] = ()
    roles: Sequence[Role] = ()
    role_hierarchy: Sequence[str] = ()
    """Roles from lowest to highest, for `HasRole("member+")`. Abilities are not inherited."""
    default_access: Access = field(default_factory=Access)
    context: ContextFunction | None = None
    """A function of `ctx` that returns the mapping behind `Ctx.*`. It runs once per request."""
    cross_tenant_reads: bool = False
    """Lets callers with `tenants.readAcross` select the tenant `*`."""
    session_provider: SessionProvider | None = None
    storage: "str | Path | ObjectStore | None" = None
    """Where files are stored: a folder, an `s3://` URL, or an obstore store."""
    sign_up: bool = False
    """Lets anyone create an end user account."""
    profiles: str | None = None
    """The name of the collection in which each document has the id of its user."""
    example_queries: str | None = None
    """The queries that GraphiQL shows when it opens."""

    catalog: Catalog = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "catalog", Catalog(self))

    def connect(self, **settings: Any) -> AbstractAsyncContextManager["Cms"]:
        """Opens and migrates the database, and returns the `Cms` that creates Python clients.

        Keywords override the environment's settings, as in `connect(database_url=...)`.
        """
        from masthead.services.client.cms import connect

        return connect(self, **settings)
