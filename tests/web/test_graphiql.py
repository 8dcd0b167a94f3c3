"""The GraphiQL page, and how its files are packaged."""

import re
import shutil
import sys
from dataclasses import replace
from pathlib import Path
from zipfile import ZipFile

import pytest
from playwright.async_api import expect
from starlette.applications import Starlette
from starlette.routing import Mount

from masthead import Collection, Project, Role, fields
from masthead.web import graphiql
from tests.support.external_programs import program, run
from tests.support.fixtures.graphiql import vendored

__all__ = ["vendored"]  # A fixture.

ROOT = Path(__file__).parents[2]
HTML = {"Accept": "text/html,*/*;q=0.8"}
PASSWORD = "correct horse battery"

memos = Project(
    collections=[Collection("memos", tenant_scoped=True, fields=[fields.Text("subject")])],
    roles=[Role("member", abilities=["collections.memos.*"])],
    example_queries='# <b>Ours</b> & "theirs" $x\n{ me { email } }',
)


async def test_offline_it_signs_in_picks_a_tenant_completes_and_runs(
    vendored, open_site, serve, open_page
):
    site = await open_site(memos)
    ada = await site.caller("member", tenant="acme", email="ada@example.com")
    await site.system.admin.set_user_password(ada.id, PASSWORD)
    await (await site.tenant("zeta")).collection("memos").create({"subject": "From Zeta"})
    await site.system.admin.set_user_roles(ada.id, ["member"], tenant="zeta")
    page = await open_page(
        await serve(Starlette(routes=[Mount("/cms", site.app)])) + "/cms/graphql"
    )
    editor, result = page.locator(".graphiql-query-editor"), page.locator(".result-window")
    await expect(editor).to_contain_text('# <b>Ours</b> & "theirs" $x')

    async def sign_in(password):
        await page.get_by_label("Email").fill("ada@example.com")
        await page.get_by_label("Password").fill(password)
        await page.get_by_role("button", name="Sign in").click()

    await page.get_by_label("Show GraphiQL Explorer").click()
    explorer = page.locator(".graphiql-explorer-root")
    await expect(explorer).to_contain_text("authCapabilities")
    await expect(explorer).not_to_contain_text("memos")
    await sign_in("wrong")
    await expect(page.locator("#problem")).to_contain_text("password")
    await sign_in(PASSWORD)
    await expect(explorer).to_contain_text("memos")
    await expect(page.locator("#tenants option")).to_have_text(["acme", "zeta"])
    await page.get_by_label("Tenant").fill("zeta")
    async with page.expect_response(lambda it: "__schema" in (it.request.post_data or "")):
        await page.get_by_label("Tenant").blur()
    await expect(page.locator("#viewer")).to_have_text("ada@example.com (member)")
    await expect(explorer).to_contain_text("memos")  # It has no schema while it asks again.

    async def write(text):
        await editor.locator(".CodeMirror").click()
        await page.keyboard.press("ControlOrMeta+a")
        await page.keyboard.insert_text(text)

    await write("{ memos { nodes { subj } } }")
    for _ in " } } }":
        await page.keyboard.press("ArrowLeft")
    await page.keyboard.press("Control+Space")
    await expect(editor).to_contain_text("{ subject }")
    await page.keyboard.press("Control+Enter")
    await expect(result).to_contain_text('"subject": "From Zeta"')

    await write("subscription { memoChanged(refetchOnStart: true) { kind node { subject } } }")
    await page.get_by_role("button", name="Execute query").click()
    await expect(result).to_contain_text("REFETCH")
    await (await site.tenant("zeta")).collection("memos").create({"subject": "Just in"})
    await expect(result).to_contain_text('"subject": "Just in"')

    await page.get_by_label("Tenant").fill("東京")
    await page.get_by_label("Tenant").blur()
    await expect(page.locator("#problem")).to_contain_text("“東京” is not a tenant's slug")
    await expect(page.get_by_label("Tenant")).to_have_value("zeta")
    await page.reload()
    await expect(page.get_by_label("Tenant")).to_have_value("zeta")
    await page.get_by_role("button", name="Sign out").click()
    await expect(page.get_by_role("button", name="Sign in")).to_be_visible()
    assert (await ada.graphql("{ authSessions { id } }")).data == {"authSessions": []}


async def test_it_can_be_turned_off(open_site):
    site = await open_site(memos, graphiql=False)
    assert (await site.http.get("/graphql", headers=HTML)).status_code == 400
    assert (await site.http.get("/graphiql/page.js")).status_code == 404


def test_without_its_files_it_names_the_same_versions_on_a_cdn_with_hashes(monkeypatch, tmp_path):
    monkeypatch.setattr(graphiql, "_STATIC", tmp_path)
    response = graphiql.GraphiQL(replace(memos, example_queries=None)).page()
    remote = re.findall(r'"(https://[^"]+)"( integrity="sha384-)?', response.body.decode())
    assert len(remote) == 7
    for address, integrity in remote:
        assert integrity and re.search(r"@\d+\.\d+\.\d+/", address)
        assert address in response.headers["content-security-policy"]


@pytest.mark.parametrize("has_npm", [True, False])
def test_a_wheel_builds_with_npm_and_without(has_npm, tmp_path):
    if has_npm:
        program("npm")
    left_out = shutil.ignore_patterns("vendor", "__pycache__")
    shutil.copytree(ROOT / "masthead", tmp_path / "masthead", ignore=left_out)
    for name in ("pyproject.toml", "hatch_build.py", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, tmp_path)
    environment = None if has_npm else {"PATH": str(tmp_path)}
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", cwd=tmp_path, env=environment)
    with ZipFile(next(tmp_path.glob("dist/*.whl"))) as wheel:
        names = {name.removeprefix("masthead/web/graphiql/") for name in wheel.namelist()}
    assert {"page.html", "pins.toml", "static/page.js"} <= names
    assert ({"static/vendor/graphiql.js", "static/vendor/graphiql.LICENSE"} <= names) == has_npm
