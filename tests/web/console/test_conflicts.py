"""Two people edit one document. Their changes merge, and each clash waits for a choice."""

import pytest

from masthead.web.console.text_merge import fingerprints, merge


@pytest.mark.parametrize(
    ("mine", "theirs", "with_mine", "with_theirs"),
    [
        ("A b c", "a B c", "A B c", "A B c"),
        ("A B c", "a B C", "A B C", "A B C"),
        ("a c", "a b C", "a C", "a C"),
        ("a b c x", "a b c y", "a b c y x", "a b c y x"),
        ("x a b c", "x a b C", "x a b C", "x a b C"),
        ("a x b c", "a B c", "a x B c", "a x B c"),
        ("A x c", "a y C", "A x C", "A y C"),
        ("a c", "a B c", "a c", "a B c"),
        ("z", "a b x c", "z", "a b x c"),
    ],
)
def test_paragraphs_merge_unless_both_sides_changed_the_same(mine, theirs, with_mine, with_theirs):
    merged = merge(fingerprints(["a", "b", "c"]), mine.split(), theirs.split())
    assert merged == (with_mine.split(), with_theirs.split())


async def test_a_colleagues_paragraphs_are_kept_and_a_clash_outlasts_other_saves(site, hire, visit):
    posts, visitor = site.system.collection("posts"), await visit(await hire("editor"))
    id = (await posts.create({"title": "Ferry", "body": "Un\n\nDeux\n\nTrois\n\n四"}))["id"]

    async def body():
        return (await posts.get(id, mode="latest"))["body"]

    page = await visitor.open(f"/collections/posts/{id}")
    await posts.update(id, {"body": "One\n\nDeux\n\nTrois\n\n四"})
    page = await page.press("Save draft", {"f.body": "Un\r\n\r\nTwo\r\n\r\nTrois\r\n\r\n四"})
    await posts.update(id, {"rank": 1})
    page = await page.press("Save draft")
    assert page.status == 409 and "You both changed" not in page.text
    page = await page.press("Save draft")
    assert await body() == "One\n\nTwo\n\nTrois\n\n四"

    await posts.update(id, {"body": "One\n\nTwo\n\nThree theirs\n\n四"})
    page = await page.press("Save draft", {"f.body": "One\n\nTwo\n\nThree mine\n\n四"})
    for change in ({"rank": 2}, {"body": "First\n\nTwo\n\nThree theirs\n\n四"}, {}, {}):
        await posts.update(id, change)
        page = await page.press("Save draft")
        assert "You both changed Body." in page.text
        assert "Three <mark>theirs</mark>" in page.response.text
        assert "Three theirs" in await body()
    assert page.form("Save draft").values["f.body"] == ["First\n\nTwo\n\nThree mine\n\n四"]

    typed = {"f.body": "First\n\nTwo\n\nThree mine\n\nFour", "resolve.f.body": "theirs"}
    await page.press("Save draft", typed)
    assert await body() == "First\n\nTwo\n\nThree theirs\n\nFour"


async def test_a_block_that_one_removed_and_one_edited_keeps_its_place_and_needs_a_choice(
    site, hire, visit
):
    stored, visitor = site.system.collection("specimens"), await visit(await hire("editor"))
    slides = [{"caption": "Front"}, {"caption": "Back"}]
    layout = [{"block_type": "quote", "words": words} for words in "ABCD"]
    layout[1] = {"block_type": "gallery", "slides": slides}
    saved = await stored.create({"name": "Quartz", "layout": layout})
    id, (a, b, c, d) = saved["id"], [block["id"] for block in saved["layout"]]
    page = await visitor.open(f"/collections/specimens/{id}")
    await stored.update(id, {"layout": [{"id": a}, {"id": c, "words": "Theirs"}, {"id": d}]})

    caption = f"f.layout.{b}.slides.{saved['layout'][1]['slides'][0]['id']}.caption"
    typed = {"f.layout": [f"{a}:quote", f"{b}:gallery", f"{d}:quote"], caption: "Mine"}
    page = await page.press("Save", typed)
    for _ in range(2):
        keys = page.form("Save").values["f.layout"]
        assert [key.partition(":")[0] for key in keys] == [a, b, c, d]
        assert "Someone else removed this while you were editing it" in page.text
        assert "You removed this, but someone else has edited it" in page.text
        page = await page.press("Save")
        assert len((await stored.get(id))["layout"]) == 3

    await page.press("Save", {f"resolve.f.layout.{b}": "keep", f"resolve.f.layout.{c}": "remove"})
    first, gallery, last = (await stored.get(id))["layout"]
    assert (first["words"], last["words"]) == ("A", "D")
    assert [slide["caption"] for slide in gallery["slides"]] == ["Mine", "Back"]
