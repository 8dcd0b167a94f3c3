"""A GraphQL client over HTTP that signs in and keeps its tokens and cookies."""

import json

import httpx

from masthead.testing import Result

PASSWORD = "correct horse battery"

SESSION = "{ accessToken refreshToken expiresAt }"
SIGN_IN = f"""mutation($email: String!, $password: String!, $cookie: Boolean! = false) {{
    signIn(email: $email, password: $password, useCookie: $cookie) {SESSION} }}"""
REFRESH = f"mutation($token: String) {{ refreshSession(refreshToken: $token) {SESSION} }}"
SIGN_OUT = "mutation($token: String) { signOut(refreshToken: $token) }"
ME = "{ me { email } }"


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
