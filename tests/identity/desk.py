"""A small project, and ways to call it as a browser or a server would."""

import json
from functools import cache
from itertools import count

import asyncpg
import httpx

from masthead import PUBLIC, Access, Collection, F, HasRole, Me, Project, Role, Workflow, fields
from masthead.testing import Result

PASSWORD = "correct horse battery"
MISSING_ID = "00000000-0000-4000-8000-000000000000"

SESSION = "{ accessToken refreshToken expiresAt }"
SIGN_IN = f"""mutation($email: String!, $password: String!, $cookie: Boolean! = false) {{
    signIn(email: $email, password: $password, useCookie: $cookie) {SESSION} }}"""
REFRESH = f"mutation($token: String) {{ refreshSession(refreshToken: $token) {SESSION} }}"
SIGN_OUT = "mutation($token: String) { signOut(refreshToken: $token) }"
ME = "{ me { email } }"

_numbers = count(1)


@cache
def project(*more_roles, **options):
    posts = Collection(
        "posts",
        workflow=Workflow(),
        fields=[
            fields.Text("title"),
            fields.Text("desk"),
            fields.Text("source_name", read=HasRole("editor+")),
        ],
        access=Access(read=PUBLIC, read_drafts=HasRole("editor+") | (F.created_by == Me.id)),
    )
    memos = Collection("memos", fields=[fields.Text("text")], delete_mode="hard")
    pages = Collection("pages", tenant_scoped=True, fields=[fields.Text("title")])
    writing = [f"collections.posts.{verb}" for verb in ("read", "readDrafts", "create", "update")]
    roles = [
        Role("writer", abilities=writing),
        Role("editor", abilities=["collections.posts.*"]),
        Role("chief", abilities=["collections.posts.*"]),
        Role("member", abilities=["collections.pages.read"]),
        Role("owner", abilities=["collections.pages.*", "tenant.members.*"]),
    ]
    return Project(
        collections=[posts, memos, pages],
        roles=[*roles, *more_roles],
        role_hierarchy=["editor", "chief"],
        **options,
    )


async def role_with(site, *abilities, policies=()):
    """The name of a new role in the database."""
    admin, name = site.system.admin, f"role{next(_numbers)}"
    await admin.create_role(name)
    await admin.set_role_abilities(name, abilities)
    if policies:
        await admin.set_role_policies(name, policies)
    return name


async def holder_of(site, *abilities, roles=(), **options):
    return await site.caller(await role_with(site, *abilities), *roles, **options)


async def sql(site, statement, *arguments):
    """For looking at what is stored, and for moving stored times in place of waiting."""
    connection = await asyncpg.connect(site.database_url)
    try:
        return await connection.fetch(statement, *arguments)
    finally:
        await connection.close()


class Visitor:
    """An HTTP client at one address, which keeps its cookies and the tokens it is given."""

    def __init__(self, site, address="192.0.2.1", *, token=None, url="http://cms.test", headers=()):
        self._transport = httpx.ASGITransport(site.app, client=(address, 50000))
        self._url = url
        self.headers = dict(headers)
        self.cookies = httpx.Cookies()
        self.token = token
        self.refresh_token = None

    async def graphql(self, query, /, **variables):
        bearer = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        async with httpx.AsyncClient(transport=self._transport, cookies=self.cookies.jar) as http:
            self.response = await http.post(
                f"{self._url}/graphql",
                content=json.dumps({"query": query, "variables": variables}),
                headers={"Content-Type": "application/json"} | bearer | self.headers,
            )
            return Result(self.response.json())

    async def sign_in(self, email="ada@example.com", password=PASSWORD, **options):
        return self._keep(await self.graphql(SIGN_IN, email=email, password=password, **options))

    async def refresh(self):
        return self._keep(await self.graphql(REFRESH, token=self.refresh_token))

    async def whoami(self):
        """The caller's email, or the code of the refusal."""
        result = await self.graphql(ME)
        return result.code or (result.data["me"] or {}).get("email")

    def _keep(self, result):
        if not result.errors:
            (session,) = result.data.values()
            self.token, self.refresh_token = session["accessToken"], session["refreshToken"]
        return result


async def signed_in(site, email="ada@example.com", **options):
    visitor = Visitor(site, **options)
    assert (await visitor.sign_in(email)).data
    return visitor
