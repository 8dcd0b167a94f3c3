"""Every address includes the prefix, in each way of giving it."""

import re
from dataclasses import dataclass, field

import httpx
import pytest
from starlette.applications import Starlette
from starlette.routing import Mount
from websockets.exceptions import InvalidStatus

from masthead import Project, StartupError, create_app
from masthead.settings import load_settings
from tests.support.console_client import Page
from tests.support.projects.files_project import image, project, published

PASSWORD = "correct horse battery"
TRUSTED = {"trusted_proxies": "127.0.0.1"}
PUBLIC = {"public_url": "http://example.com/a/cms/"}
SIGN_IN = """mutation($email: String!, $password: String!) {
  signIn(email: $email, password: $password, useCookie: true) { expiresAt }
}"""
REFRESH = {"query": "mutation { refreshSession { viewer { email } } }"}


def mounted(path):
    return lambda app: Starlette(routes=[Mount(path, app)])


def announcing(root_path, wrap=lambda app: app):
    """Sets `root_path` and leaves `path` as it is, as some servers do."""

    def announce(app):
        return lambda scope, *channels: wrap(app)({**scope, "root_path": root_path}, *channels)

    return announce


def forwarding(prefix):
    return {"X-Forwarded-Prefix": prefix, "X-Forwarded-Host": "example.com"}


@dataclass
class Hosting:
    """One way to serve a site at example.com/a/cms."""

    strips: str
    settings: dict = field(default_factory=dict)
    headers: dict = field(default_factory=lambda: {"Host": "example.com"})
    wrap: object = lambda app: app
    root_path: str = ""


WAYS = {
    "setting": Hosting("/a/cms", PUBLIC, {}),
    "setting, not stripped": Hosting("", PUBLIC),
    "setting and mount": Hosting("/a", PUBLIC, wrap=mounted("/cms")),
    "setting over header": Hosting("/a/cms", PUBLIC | TRUSTED, forwarding("/other")),
    "header": Hosting("/a/cms", TRUSTED, forwarding("/a/cms/")),
    "header of two proxies": Hosting("/a/cms", TRUSTED, forwarding("/a, /cms")),
    "header and mount": Hosting("/a", TRUSTED, forwarding("/a"), mounted("/cms")),
    "header that repeats the mount": Hosting("", TRUSTED, forwarding("/a/cms"), mounted("/a/cms")),
    "root_path": Hosting("/a/cms", root_path="/a/cms"),
    "root_path that is not in the path": Hosting("/a/cms", wrap=announcing("/a/cms")),
    "the same, with a mount": Hosting("/a", wrap=announcing("/a", mounted("/cms"))),
}


class Proxy(httpx.AsyncHTTPTransport):
    """Forwards only what is under the prefix."""

    def __init__(self, inner, hosting):
        super().__init__(verify=False)  # It speaks no TLS, and loading certificates is slow.
        self.inner, self.hosting = inner, hosting

    async def handle_async_request(self, request):
        assert str(request.url).startswith("http://example.com/a/cms/")
        url = self.inner + request.url.raw_path.decode().removeprefix(self.hosting.strips)
        headers = request.headers.copy()
        headers.update({"Host": "inner", "Origin": "http://example.com", **self.hosting.headers})
        forwarded = httpx.Request(request.method, url, headers=headers, stream=request.stream)
        return await super().handle_async_request(forwarded)


def client_of(app, **options):
    transport = httpx.ASGITransport(app)
    return httpx.AsyncClient(transport=transport, base_url="https://example.com", **options)


async def credentials_of_editor(site):
    editor = await site.caller("editor")
    await site.system.admin.set_user_password(editor.id, PASSWORD)
    return editor, {"email": editor.email, "password": PASSWORD}


@pytest.fixture
def open_files_site(open_site, tmp_path):
    cheap = {"argon2_memory_kib": 8, "argon2_passes": 1}
    return lambda **more: open_site(project, storage_url=str(tmp_path), **cheap, **more)


@pytest.mark.parametrize("hosting", WAYS.values(), ids=WAYS)
async def test_each_way_gives_the_same_prefix(hosting):
    app = hosting.wrap(create_app(Project(), **hosting.settings))
    transport = httpx.ASGITransport(app, root_path=hosting.root_path)
    inner = "http://inner" + hosting.root_path + "/a/cms".removeprefix(hosting.strips)
    async with httpx.AsyncClient(transport=transport, headers=hosting.headers) as http:
        assert (await http.get(f"{inner}/")).headers["location"] == "/a/cms/admin/"
        assert (await http.get(f"{inner}/admin/static/console.css")).status_code == 200


@pytest.mark.parametrize("way", ["setting", "header and mount", "root_path"])
async def test_pages_cookies_files_and_subscriptions_work_under_the_prefix(
    way, open_files_site, serve, open_socket
):
    hosting = WAYS[way]
    site = await open_files_site(**hosting.settings)
    editor, credentials = await credentials_of_editor(site)
    inner = await serve(hosting.wrap(site.app), root_path=hosting.root_path)
    async with httpx.AsyncClient(
        transport=Proxy(inner, hosting), base_url="http://example.com", follow_redirects=True
    ) as http:
        assert (await http.get("/a/cms/admin")).url.path == "/a/cms/admin/sign-in"
        assert (await http.get("/a/cms/")).url.path == "/a/cms/admin/sign-in"
        page = Page(http, await http.get("/a/cms/admin/collections/posts"))
        page = await page.press("Sign in", _email=editor.email, _password=PASSWORD)
        assert (page.status, page.response.url.path) == (200, "/a/cms/admin/collections/posts")
        assert {cookie.path for cookie in http.cookies.jar} == {"/a/cms/admin"}
        addresses = re.findall(r'(?:href|src|action)="([^"#]+)"', page.response.text)
        assert all(each.startswith("/a/cms/admin/") for each in addresses)
        assets = [await http.get(each) for each in addresses if "/static/" in each]
        assert {each.status_code for each in assets} == {200}

        graphiql = await http.get("/a/cms/graphql/")
        assert (await http.get(graphiql.url.join("graphiql/page.js"))).status_code == 200
        await http.post("/a/cms/graphql", json={"query": SIGN_IN, "variables": credentials})
        assert editor.email in (await http.post("/a/cms/graphql/", json=REFRESH)).text

        files, headers = {"file": ("a b.png", image())}, await editor.headers()
        cover, contract = [
            (await http.post(f"/a/cms/files/posts/{name}", files=files, headers=headers)).json()
            for name in ("cover", "contract")
        ]
        assert (await http.get(cover["url"])).content == image()
        # This client cannot replace `Host`.
        forwarded = {
            "X-Forwarded-Host" if n == "Host" else n: v for n, v in hosting.headers.items()
        }
        socket = await open_socket(
            inner + "/a/cms".removeprefix(hosting.strips),
            origin="http://example.com",
            additional_headers=forwarded,
        )
        id = await socket.subscribe(
            "subscription { postChanged { node { cover { url } contract { url } } } }"
        )
        await published(editor, {"cover": cover["id"], "contract": contract["id"]})
        plain, signed = (each["url"] for each in (await socket.event(id))["node"].values())
        assert plain == f"/a/cms/files/{cover['id']}/a%20b.png" and "?token=" in signed
        assert [(await http.get(url)).content for url in (plain, signed)] == [image()] * 2


async def test_the_setting_applies_outside_a_request_and_is_quoted(open_files_site):
    site = await open_files_site(public_url="https://example.com/caf%C3%A9")
    file = await site.system.files.upload("posts", "cover", image(), name="a.png")
    assert file["url"].startswith(f"/caf%C3%A9/files/{file['id']}/a.png?token=")
    assert (await site.http.get(file["url"])).content == image()
    assert (await site.http.get("/admin/")).headers["location"] == "/caf%C3%A9/admin/sign-in"


async def test_a_prefix_may_be_the_name_of_a_route(open_files_site):
    site = await open_files_site(public_url="https://example.com/admin")
    assert (await site.http.get("/admin/")).headers["location"] == "/admin/admin/sign-in"
    assert (await site.http.get("/health")).status_code == 200


async def test_the_headers_of_a_caller_who_is_no_trusted_proxy_are_ignored(open_files_site):
    site = await open_files_site(trusted_proxies="10.0.0.1")
    for prefix in ("/cms", "no path"):
        response = await site.http.get("/admin/", headers=forwarding(prefix))
        assert response.headers["location"] == "/admin/sign-in"
    headers = forwarding("") | {"Origin": "http://example.com"}
    assert (await site.http.get("/admin/", headers=headers)).status_code == 403


async def test_a_forwarded_prefix_must_be_a_plain_path(open_files_site, serve, open_socket):
    site = await open_files_site(**TRUSTED)
    for bad in ("cms", "//other.test", "/\\other.test", "/%2Fother", "/a/..", "/a;b", "/a?b"):
        response = await site.http.get("/admin/", headers=forwarding(bad))
        assert response.status_code == 400 and "X-Forwarded-Prefix" in response.text
    for none in ("", "/"):
        response = await site.http.get("/admin/", headers=forwarding(none))
        assert response.headers["location"] == "/admin/sign-in"
    with pytest.raises(InvalidStatus):
        await open_socket(await serve(site.app), additional_headers=forwarding("cms"))


@pytest.mark.parametrize(
    "url",
    [
        "/cms",
        "example.com/cms",
        "ftp://example.com",
        "https://ada:secret@example.com",
        "https://example.com//cms",
        "https://example.com/a/../b",
        "https://example.com/cms?a=1",
        "https://example.com#cms",
    ],
)
def test_a_bad_public_url_stops_start_up(url):
    with pytest.raises(StartupError, match="MASTHEAD_PUBLIC_URL: must be a URL such as"):
        load_settings(None, public_url=url)


async def test_sites_on_one_host_do_not_sign_each_other_out(open_files_site):
    sites = {"/one": await open_files_site(), "": await open_files_site()}
    host = Starlette(routes=[Mount(prefix, site.app) for prefix, site in sites.items()])
    async with client_of(host, follow_redirects=True) as http:
        for prefix, site in reversed(sites.items()):
            editor, credentials = await credentials_of_editor(site)
            await http.post(f"{prefix}/graphql", json=REFRESH)
            await http.post(f"{prefix}/graphql", json={"query": SIGN_IN, "variables": credentials})
            page = Page(http, await http.get(f"{prefix}/admin/"))
            await page.press("Sign in", _email=editor.email, _password=PASSWORD)
        for prefix in sites:
            assert "errors" not in (await http.post(f"{prefix}/graphql", json=REFRESH)).json()
            assert (await http.get(f"{prefix}/admin/")).url.path == f"{prefix}/admin/"


async def test_a_refresh_cookie_from_before_the_prefix_is_replaced(open_files_site):
    site = await open_files_site(**TRUSTED)
    editor, credentials = await credentials_of_editor(site)
    async with client_of(site.app) as http:
        await http.post("/graphql", json={"query": SIGN_IN, "variables": credentials})
        (old,) = http.cookies
        response = await http.post("/graphql", json=REFRESH, headers=forwarding("/cms"))
        (new,) = http.cookies
    assert editor.email in response.text and new.startswith(f"{old}_")
