"""Everything that a team declares, in one object."""

from collections.abc import Callable, Sequence
from contextlib import AbstractAsyncContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from masthead.model.access import Access
from masthead.model.actions import Action
from masthead.model.catalog import Catalog
from masthead.model.collection import Collection, Global
from masthead.model.sessions import SessionProvider
from masthead.rules.abilities import Ability
from masthead.rules.roles import Role

if TYPE_CHECKING:
    from obstore.store import ObjectStore

    from masthead.services.client.cms import Cms


@dataclass(frozen=True, kw_only=True, eq=False)
class Project:
    """Everything that Masthead serves.

    A wrong declaration raises `DeclarationError` here, with the place and the fix. Names that clash
    only in GraphQL raise it in `create_app`.
    """

    collections: Sequence[Collection] = ()
    globals: Sequence[Global] = ()
    actions: Sequence[Action] = ()
    locales: Sequence[str] = ()
    """A missing translation falls back to the first."""
    abilities: Sequence[Ability] = ()
    roles: Sequence[Role] = ()
    role_hierarchy: Sequence[str] = ()
    """Lowest first, for `HasRole("member+")`. It passes on no abilities."""
    default_access: Access = field(default_factory=Access)
    context: Callable[[Any], Any] | None = None
    """A function of `ctx` that returns the mapping behind `Ctx.*`. It runs once per request."""
    cross_tenant_reads: bool = False
    """Lets holders of `tenants.readAcross` pick the tenant `*`."""
    session_provider: SessionProvider | None = None
    storage: "str | Path | ObjectStore | None" = None
    """Where files go: a folder, an `s3://` URL, or a store of obstore's."""
    sign_up: bool = False
    """Lets anyone make an end user's account."""
    example_queries: str | None = None
    """The text that GraphiQL opens on."""

    catalog: Catalog = field(init=False, repr=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "catalog", Catalog(self))

    def connect(self, **settings: Any) -> AbstractAsyncContextManager["Cms"]:
        """Open the database, bring it up to date, and give the Python client.

        Keywords override the environment's settings, as in `connect(database_url=...)`.
        """
        from masthead.services.client.cms import connect

        return connect(self, **settings)
