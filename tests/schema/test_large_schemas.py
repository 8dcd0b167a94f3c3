"""The ordinary queries of a page builder are accepted, cached and batched."""

import pytest

from masthead.schema import query_cache
from tests.support.projects import page_builder_project
from tests.support.projects.page_builder_project import CONTAINERS, KINDS


@pytest.fixture
def project():
    return page_builder_project.project


def page_query(*, named, typename=""):
    fragments = []

    def selection(prefix, kinds):
        for kind in kinds:
            name = prefix + kind.title()
            if kind in CONTAINERS:
                inside = f"items {{ {' '.join(selection(f'{name}Items', KINDS))} {typename} }}"
            else:
                related = f"link {{ id title {typename} }} image {{ name url {typename} }}"
                inside = f"heading theme{name}: theme {related}"
            body = f"on {name}Block {{ id {inside} {typename} }}"
            if named:
                fragments.append(f"fragment {name}Fields {body}")
            yield f"...{name}Fields" if named else f"... {body}"

    layout = " ".join(selection("PageLayout", KINDS + CONTAINERS))
    page = f"page(id: $id) {{ layout {{ {layout} {typename} }} {typename} }}"
    return f"query Page($id: ID) {{ {page} }} {' '.join(fragments)}"


async def create_page(site):
    """Every block links to another page, and has another file."""
    pages = site.system.collection("pages")
    targets = await pages.create_many([{"title": kind} for kind in KINDS * 2])
    blocks = []
    for target in targets:
        kind = target["title"]
        file = await site.system.files.upload("pages", "layout.kind0.image", b"text", name=kind)
        blocks.append({"block_type": kind, "link": target["id"], "image": file["id"]})
    layout = [*blocks[:27], {"block_type": "box3", "items": blocks[27:]}]
    return await pages.create({"layout": layout})


async def test_a_whole_page_is_read_with_one_validation_and_few_statements(
    site, statements, monkeypatch
):
    id = (await create_page(site))["id"]
    validations, validate = [], query_cache.validate_query
    monkeypatch.setattr(
        query_cache, "validate_query", lambda *a, **k: validations.append(1) or validate(*a, **k)
    )
    queries = [
        page_query(named=named, typename=typename)
        for named in (False, True)
        for typename in ("", "__typename")
    ]
    for query in queries * 2:
        statements.clear()
        *loose, box = (await site.anonymous.graphql(query, id=id)).data["page"]["layout"]
        for blocks in (loose, box["items"]):
            assert [block["link"]["title"] for block in blocks] == KINDS
            assert [block["image"]["name"] for block in blocks] == KINDS
        assert len(statements) <= 8
    assert len(validations) == len(queries)

    statements.clear()
    *loose, box = (await site.anonymous.collection("pages").get(id))["layout"]
    assert all(block["link"] and block["image"] for block in loose + box["items"])
    assert len(statements) <= 8


async def test_fragments_that_multiply_by_the_kinds_of_block_are_refused(site):
    def level(n):
        links = (
            f"... on PageLayout{kind.title()}Block {{ link {{ ...F{n + 1} }} }}" for kind in KINDS
        )
        return f"fragment F{n} on Page {{ layout {{ {' '.join(links)} }} }}"

    fragments = " ".join(map(level, range(6)))
    result = await site.anonymous.graphql(
        f"{{ page {{ ...F0 }} }} {fragments} fragment F6 on Page {{ id }}"
    )
    assert result.code == "LIMIT_EXCEEDED"
    assert "for each kind of block, is 100,000" in result.errors[0]["message"]


async def test_aliases_are_counted_together_for_one_kind_of_block(site):
    aliases = " ".join(f"... on PageLayoutKind0Block {{ a{n}: id }}" for n in range(101))
    result = await site.anonymous.graphql(f"{{ page {{ layout {{ {aliases} }} }} }}")
    assert "aliases of one field is 100" in result.errors[0]["message"]


async def test_selects_of_one_name_in_two_blocks_get_an_error_with_the_fix(site):
    blocks = "... on PageLayoutKind0Block { theme } ... on PageLayoutKind1Block { theme }"
    query = f"{{ pages {{ nodes {{ layout {{ {blocks} }} }} }} }}"
    editor = await site.caller("editor")
    (error,) = (await editor.graphql(query)).errors
    assert error["message"] == (
        "Fields 'theme' conflict because PageLayoutKind0Block.theme has the type "
        "PageLayoutKind0ThemeOption, but PageLayoutKind1Block.theme has the type "
        "PageLayoutKind1ThemeOption. One name can have only one type, even in different kinds of "
        "block. Give each field an alias of its own, as in `otherTheme: theme`."
    )
    assert (await editor.graphql(query.replace("theme", "otherTheme: theme", 1))).data
