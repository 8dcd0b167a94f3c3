"""Test helpers: a running project (`Site`), its users (`Caller`) and responses (`Result`)."""

import secrets
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, nullcontext, suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import Any

import httpx

from masthead import json_text
from masthead.errors import Conflict, MastheadError
from masthead.rules.actors import Actor
from masthead.schema.api import GraphQLApi, GraphQLRequest
from masthead.services.client import Client
from masthead.services.client.cms import Cms
from masthead.services.identity.actors import actor_of_user, anonymous_actor
from masthead.services.inspection.explain import Decision
from masthead.services.runtime.context import RequestContext
from masthead.services.runtime.runtime import Runtime
from masthead.web.app import app_for

_api_of = lru_cache(maxsize=8)(GraphQLApi)  # Most tests share a project, and so its schema.

_SIGN_IN = "mutation($e: String!, $p: String!) { signIn(email: $e, password: $p) { accessToken } }"


@dataclass(frozen=True)
class Result:
    """A GraphQL response."""

    body: dict[str, Any]

    @property
    def data(self) -> Any:
        """The response's data. Fails the test if there are errors: use `body` for partial data."""
        assert not self.errors, f"GraphQL returned errors: {self.errors}"
        return self.body["data"]

    @property
    def errors(self) -> list[dict[str, Any]]:
        """The response's errors, or an empty list."""
        return list(self.body.get("errors", ()))

    @property
    def code(self) -> str | None:
        """The code of the first error, or `None`."""
        return self.errors[0]["extensions"]["code"] if self.errors else None


class Site:
    """A project that runs on its own database. The `site` fixture returns one."""

    def __init__(self, runtime: Runtime) -> None:
        self._runtime = runtime
        self._api = _api_of(runtime.catalog)
        self._user_numbers = count(1)
        self._tenants: set[str] = set()
        self.database_url = runtime.settings.database_url
        self.cms = Cms(runtime)
        self.app = app_for(
            self._api, runtime.project, runtime.settings, lambda: nullcontext(runtime)
        )
        self.http = httpx.AsyncClient(
            transport=httpx.ASGITransport(self.app), base_url="http://testserver"
        )
        """An HTTP client that calls `app` in this process."""
        self.system = self.cms.system("test")
        self.anonymous = Caller(self)

    async def tenant(self, slug: str) -> Client:
        """Creates the tenant if it does not exist, and returns a system client inside it."""
        if slug not in self._tenants:
            self._tenants.add(slug)
            with suppress(Conflict):
                await self.system.admin.create_tenant(slug)
        return self.cms.system("test", tenant=slug)

    async def caller(
        self,
        *roles: str,
        tenant: str | None = None,
        attrs: Mapping[str, Any] | None = None,
        email: str | None = None,
        staff: bool = True,
        super_admin: bool = False,
    ) -> "Caller":
        """Creates a user with `roles`: in `tenant` if one is given, and otherwise globally."""
        admin = self.system.admin
        user = await admin.create_user(
            email or f"user{next(self._user_numbers)}@example.com",
            is_staff=staff,
            is_super_admin=super_admin,
            attributes=attrs,
        )
        if tenant:
            await self.tenant(tenant)
        if roles:
            await admin.set_user_roles(user.id, list(roles), tenant=tenant)
        return Caller(self, user.id, user.email, tenant)


class Caller(Client):
    """A Python client for one user, or for anonymous calls, with GraphQL and access assertions."""

    def __init__(
        self, site: Site, id: str | None = None, email: str | None = None, tenant: str | None = None
    ) -> None:
        super().__init__(self._request)
        self._site = site
        self.id = id
        self.email = email
        self.tenant = tenant

    def in_tenant(self, tenant: str | None) -> "Caller":
        """The same user, acting in another tenant."""
        return Caller(self._site, self.id, self.email, tenant)

    async def graphql(self, query: str, /, **variables: Any) -> Result:
        """Runs an operation without HTTP or a token. Variables and result pass through JSON."""
        request = GraphQLRequest(query, json_text.load(json_text.dump(variables)))
        async with self._open_request() as ctx:
            ctx.has_deadlines = True
            return Result(
                json_text.load(json_text.dump(await self._site._api.execute(ctx, request)))
            )

    async def headers(self) -> dict[str, str]:
        """Sets a new password, signs in, and returns the headers to use with `site.http`."""
        headers = {"Masthead-Tenant": self.tenant} if self.tenant else {}
        if self.id:
            password = secrets.token_urlsafe()
            await self._site.system.admin.set_user_password(self.id, password)
            session = await self._site.anonymous.graphql(_SIGN_IN, e=self.email, p=password)
            headers["Authorization"] = f"Bearer {session.data['signIn']['accessToken']}"
        return headers

    async def explain(
        self,
        verb: str,
        collection: str,
        document: Mapping[str, Any] | str | None = None,
        *,
        locale: str | None = None,
    ) -> Decision:
        """Explains whether the caller is allowed. `document` is a document or its id."""
        id = document["id"] if isinstance(document, Mapping) else document
        return await self._site.system.admin.explain(
            collection, verb, user=self.id, document_id=id, tenant=self.tenant, locale=locale
        )

    async def assert_can(
        self,
        verb: str,
        collection: str,
        document: Mapping[str, Any] | str | None = None,
        *,
        locale: str | None = None,
    ) -> None:
        """Fails the test, with the explanation, unless the caller is allowed."""
        __tracebackhide__ = True
        if not (decision := await self.explain(verb, collection, document, locale=locale)).allowed:
            raise AssertionError(
                f"{self.email or 'Anonymous'} may not {verb} {collection}.\n{decision}"
            )

    async def assert_cannot(
        self,
        verb: str,
        collection: str,
        document: Mapping[str, Any] | str | None = None,
        *,
        locale: str | None = None,
    ) -> None:
        """Fails the test, with the explanation, if the caller is allowed."""
        __tracebackhide__ = True
        if (decision := await self.explain(verb, collection, document, locale=locale)).allowed:
            raise AssertionError(
                f"{self.email or 'Anonymous'} may {verb} {collection}.\n{decision}"
            )

    @asynccontextmanager
    async def _request(self) -> AsyncIterator[RequestContext]:
        async with RequestContext(self._site._runtime) as ctx:
            actor: Actor | MastheadError
            try:
                actor = await (actor_of_user(ctx, self.id) if self.id else anonymous_actor(ctx))
            except MastheadError as error:
                actor = error
            ctx.identify(actor, self.tenant)
            yield ctx
