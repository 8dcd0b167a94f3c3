"""Paths from titles in any script, and finding a document by a path as someone types it."""

from unicodedata import normalize

import pytest

from masthead import PUBLIC, Access, Project
from tests.support.client_shortcuts import collection, problems
from tests.support.database import sql

PATHS = {
    # Emoji, signs and invisible characters
    "⚠️ Road closed": "road-closed",
    "❤️": "post",
    "👨\u200d👩\u200d👧 Family 🇫🇷 👍🏽": "family",
    "1️⃣ First \u2139\ufe0f": "1-first",
    "Acme™ kettle": "acme-kettle",
    "Acme℠ care® ©2026": "acme-care-2026",
    "\ufeffco\u00adop\u200be\u200dra\u2060tive\u200f": "cooperative",
    "\u3164Filler\u034f": "filler",
    "葛\U000e0100城": "葛城",
    "\u0301 lone \u00b4 marks": "lone-marks",
    # Latin letters
    "Łódź": "lodz",
    "Ørsted Đà Nẵng Ħamrun": "orsted-da-nang-hamrun",
    "Straße Æsir Œuvre Þór": "strasse-aesir-oeuvre-thor",
    "İSTANBUL \u0131rmak": "istanbul-irmak",
    "Hawai\u02bbi\u2019s col·lecció": "hawaiis-colleccio",
    # Compatibility characters
    "1½cups, 10² m²": "1-1-2-cups-10-2-m2",
    "ﬁne \uff26\uff55\uff4c\uff4c \U0001d401old Ⅷ": "fine-full-bold-viii",
    "ｶﾞｲﾄﾞ": "ガイド",
    "ﻻ": "لا",
    # Other scripts keep their spelling
    "น้ำตก": "น้ำตก",
    "ນ້ຳ ໜ້າ": "ນ້ຳ-ໜ້າ",
    "ΟΔΟΣ Αθηνάς": "οδος-αθηνάς",
    "Йошкар-Ола": "йошкар-ола",
    "Երևան": "երևան",
    "ᏣᎳᎩ": "ᏣᎳᎩ",
    "한글 ㅋㅋ": "한글-ㅋㅋ",
    "हिन्दी समाचार": "हिन्दी-समाचार",
    "\u0645\u06cc\u200c\u0631\u0648\u062f\u200c": "\u0645\u06cc\u200c\u0631\u0648\u062f",  # Persian
    "ශ්\u200dරී": "ශ්\u200dරී",
    "র\u200d্যাব": "র\u200d্যাব",
    "مـــرحبا": "مرحبا",
    # Long titles are cut between graphemes
    "a" * 199 + " b": "a" * 199,
    "ก" * 199 + "น้ำ": "ก" * 199,
    "क" * 198 + "क्षि": "क" * 198,
    "𠮷" * 900: "𠮷" * 200,
    "я" + "\u0301" * 3000 + " long": "post-2",
}


@pytest.fixture(scope="module")
def project():
    posts = collection("posts", path_from="title")
    return Project(collections=[posts], default_access=Access(read=PUBLIC))


async def title_at(site, path):
    found = await site.anonymous.graphql("query($p: String) { post(path: $p) { title } }", p=path)
    return found.data["post"] and found.data["post"]["title"]


@pytest.mark.parametrize("form", ["NFC", "NFD"])
async def test_a_title_gives_a_path_that_can_be_typed_and_written(site, form):
    posts = site.system.collection("posts")
    for title, path in PATHS.items():
        post = await posts.create({"title": normalize(form, title)})
        assert post["path"] == path
        assert await title_at(site, normalize(form, path)) == post["title"]
    await posts.create_many([{"path": f"copy/{path}"} for path in PATHS.values()])


async def test_the_exact_spelling_of_a_path_wins_over_its_other_forms(site):
    posts = site.system.collection("posts")
    await posts.create({"title": "Decomposed", "path": "cafe\u0301"})
    assert await title_at(site, "caf\u00e9") == "Decomposed"
    await posts.create({"title": "Composed", "path": "caf\u00e9"})
    assert await title_at(site, "caf\u00e9") == "Composed"
    assert await title_at(site, "cafe\u0301") == "Decomposed"
    assert await title_at(site, "cafe") is None


async def test_paths_that_the_first_release_derived_stay_usable(site):
    posts = site.system.collection("posts")
    for stored in ("\ufe0f-road-closed", "\ufe0f", "łodz", "น้\u0e4d\u0e32ตก"):
        id = (await posts.create({"title": "Old"}))["id"]
        await sql(site, f"UPDATE content_posts SET path = '{stored}' WHERE id = '{id}'")
        assert (await posts.update(id, {"title": "New", "path": stored}))["path"] == stored
        assert await title_at(site, stored) == "New"
    assert await title_at(site, "น้ำตก") == "New"


async def test_a_written_path_is_visible_and_fits_the_index(site):
    posts = site.system.collection("posts")
    for path, problem in {
        "a\u00adb": "must not contain the invisible character U+00AD",
        "a\u200f": "must not contain the invisible character U+200F",
        "\ufe0f": "must not contain the invisible character U+FE0F",
        "𠮷" * 501: "is indexed, so it must fit in 2000 bytes",
    }.items():
        assert await problems(posts.create({"path": path})) == {"path": problem}
    assert (await posts.create({"path": "i-❤️-you"}))["path"] == "i-❤️-you"
