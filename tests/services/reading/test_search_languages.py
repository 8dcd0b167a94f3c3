"""Search in many scripts, in Markdown, and with stemming."""

# ruff: noqa: RUF001

import sys
import unicodedata

import pytest

from masthead import (
    PUBLIC,
    Access,
    Collection,
    DeclarationError,
    HasRole,
    Project,
    Role,
    Translations,
    fields,
)
from masthead.errors import StartupError
from tests.support.client_shortcuts import add, titles

posts = Collection(
    "posts",
    fields=[
        fields.Text("title"),
        fields.RichText("body", localized=True),
        fields.Text("memo", localized=True, read=HasRole("chief")),
    ],
    access=Access(read=PUBLIC),
)
PROJECT = Project(collections=[posts], locales=["en", "de"], roles=[Role("chief")])
STEMMING = Project(
    collections=[posts],
    locales=["en", "de", "fr", "ru", "nl", "ar"],
    search_languages={
        "en": "english",
        "de": "german",
        "fr": "french",
        "ru": "russian",
        "ar": "arabic",
    },
    roles=[Role("chief")],
)

# A text, the searches that find it, and similar ones that must not.
SPELLINGS = [
    ("أخبار", ["اخبار", "إخبار", "أخـــبار"], []),
    ("مَدْرَسَة", ["مدرسة", "مدرسه"], ["مدرسون"]),
    ("کتاب\u200cهای ۱۴۰۳", ["كتابهاي", "کتاب های", "1403"], []),
    ("שָׁלוֹם צה״ל", ["שלום", "שלו", 'צה"ל', "צהל"], []),
    ("O'Malley", ["omalley", "O’Malley", "O´Malley", "malley", "o malley", "omal"], ["alley"]),
    ("Wi-Fi in the U.S. for ¥1,200", ["wifi", "wi fi", "us for", "u.s.", "1200"], ["theus"]),
    ("checkin", ["check-in"], []),
    ("サン・ピエトロと霞ヶ関", ["サンピエトロ", "サン ピエトロ", "霞ケ関"], []),
    ("วัดพระแก้ว", ["พระเเก้ว"], []),
    ("पाँच", ["पांच"], []),
    ("OBrien", ["O'Brien"], []),
    ("Hawaiʻi col·lecció", ["hawaii", "hawai'i", "colleccio"], []),
    ("Acme™ kettle®", ["acme kettle", "Acme™ kettle"], ["acmetm"]),
    ("hy\u00adphen\u00adat\u2060ed \ufeffbom\u200f", ["hyphenated bom"], ["phen"]),
    ("ﬁnal ＷＩＤＥ 𝐛𝐨𝐥𝐝", ["final wide bold"], []),
    ("İSTANBUL ılık", ["istanbul ilik", "ISTANBUL"], []),
    ("Tiếng Việt đẹp", ["tieng viet dep"], []),
    ("Ёлка за́мок", ["елка замок"], []),
    ("ज़रूरी काम २०", ["जरूरी", "काम 20"], ["कम", "जरुरी"]),
    ("明日は東京で会議があります", ["東京", "会議", "議", "す", "京で会", "会議 東京"], ["京東"]),
    ("大阪府と府中市", ["大阪府", "府中"], ["大阪府中"]),
    ("新型iPhone15をﾊﾞｽで", ["iphone15", "新型 iphone", "バス"], ["パス", "ハス"]),
    ("我们在北京\n大学学习。", ["北京大学", "学习", "⼤学"], ["北大"]),
    ("葛\U000e0100城市", ["葛城"], []),
    ("ฉันชอบกินข้าว\u200bที่น้ำตก", ["ข้าว", "น้ำตก", "น\u0e4d\u0e49าตก", "ข้าวที่"], ["ข่าว", "ชอบข้าว"]),
    ("ຂ້ອຍຮັກພາສາລາວ", ["ພາສາ"], []),
    ("ខ្ញុំស្រលាញ់ភាសាខ្មែរ", ["ភាសា"], []),
    ("ကျွန်တော်မြန်မာစကား", ["မြန်မာ"], []),
    ("서울에서 만나요", ["서울 만나", unicodedata.normalize("NFD", "서울")], ["서우"]),
]  # fmt: skip

MARKDOWN = [
    ("**Re**cycling", ["recycling"], ["cycling"]),
    ('[the guide](https://a.example "tooltip")', ["guide"], ["https", "example", "tooltip"]),
    ("[atlas][ref]\n\n[ref]: https://b.example/maps", ["atlas"], ["ref", "maps"]),
    ("![a heron](/photo.jpg)wading", ["heron wading"], ["photo"]),
    ("caf&eacute; &amp; un\\*usual", ["cafe usual"], ["eacute", "amp"]),
    ("```python\nsnake_case()\n```", ["snake case"], ["python"]),
    ("7. seventh\n8. eighth", ["seventh eighth"], ["7"]),
    ("|left|right|\n|-|-|\n|up|down|", ["right up"], ["leftright"]),
    ("# Head\nline  \nbreak ~~mis~~take", ["head line break mistake"], ["headline"]),
    ("**東**京 <ftp://shown.test>", ["東京", "shown"], []),
]


@pytest.fixture
def project():
    return PROJECT


@pytest.mark.parametrize(("field", "cases"), [("title", SPELLINGS), ("body", MARKDOWN)])
async def test_a_search_finds_what_a_reader_would_call_the_same_word(site, field, cases):
    posts = site.anonymous.collection("posts")
    await site.system.collection("posts").create_many([{field: text} for text, *_ in cases])
    for text, found, missed in cases:
        for search in found:
            page = await posts.find(search=search, snippets=True)
            assert [each[field] for each in page] == [text], search
            assert "<mark>" in page.snippets[0], search
        for search in missed:
            assert text not in [each[field] for each in await posts.find(search=search)], search


async def test_a_substring_is_found_at_the_end_of_a_long_text_and_only_in_visible_fields(site):
    await add(site.system, "posts", "long", body="京都と東京の" * 5000 + "東京都")
    await add(site.system, "posts", "hidden", body="京都と東京", memo="東京都")
    assert await titles(site.anonymous, "posts", search="東京都") == ["long"]
    assert await titles(await site.caller("chief"), "posts", search="東京都") == ["hidden", "long"]


async def test_every_character_can_be_saved_and_searched_for(site):
    assigned = [
        chr(code)
        for code in range(1, sys.maxunicode)
        if unicodedata.category(chr(code)) not in ("Cs", "Cn", "Co")
        and not unicodedata.name(chr(code), "").startswith(("CJK UNIFIED", "HANGUL SYLLABLE"))
    ]
    texts = [" ".join(assigned[start : start + 250]) for start in range(0, len(assigned), 250)]
    texts += ["a" * 5000 + "'" + "𐐷" * 5000, "x'" * 250, "ﷺ" * 500]
    posts = site.system.collection("posts")
    await posts.create_many([{"title": text, "body": text.replace(" ", "")} for text in texts])
    counts = [await posts.count(search=text[:500]) for text in texts]
    for text, count in zip(texts, counts, strict=True):
        assert count or not any(each.isalpha() for each in text), ascii(text[:20])


async def test_stemming_is_off_unless_declared(site):
    await add(site.system, "posts", "Running dogs")
    assert await titles(site.anonymous, "posts", search="runs") == []


async def test_each_text_is_stemmed_in_the_language_that_it_is_written_in(open_site):
    site = await open_site(STEMMING)
    body = Translations(en="children", de="Häuser", fr="les données", ru="книгами", nl="huizen")
    body["ar"] = "الفندق والمتحف في كويت"
    await add(site.system, "posts", "The Running Dogs", body=body)
    await add(site.system, "posts", "Untranslated", body="kind ponies")

    for locale, search, expected in [
        ("en", "dog runs", ["The Running Dogs"]),
        ("en", "the runn", ["The Running Dogs"]),
        ("de", "haus runs", ["The Running Dogs"]),
        ("de", "hauses", ["The Running Dogs"]),
        ("fr", "donnée les", ["The Running Dogs"]),
        ("fr", "donnee les", ["The Running Dogs"]),
        ("ru", "книги", ["The Running Dogs"]),
        ("ar", "فندق متحف الكويت", ["The Running Dogs"]),
        ("nl", "huis", []),
        ("en", "haus", []),
        ("de", "pony", ["Untranslated"]),
        ("de", "kinder", []),  # Its German stem is only an English word here.
        ("en", "the pony", []),
    ]:
        found = await titles(site.anonymous, "posts", search=search, locale=locale)
        assert found == expected, (locale, search)


async def test_the_word_itself_ranks_above_its_other_forms_and_all_are_marked(open_site):
    site = await open_site(STEMMING)
    for body in ("She runs", "She is running", "She will run"):
        await add(site.system, "posts", "", body=body, memo="running running")
    page = await site.anonymous.collection("posts").find(search="running", snippets=True)
    assert page.snippets == [
        "She is <mark>running</mark>",
        "She will <mark>run</mark>",
        "She <mark>runs</mark>",
    ]


async def test_a_project_without_locales_may_name_one_language(open_site):
    notes = Collection("notes", fields=[fields.Text("title")])
    site = await open_site(Project(collections=[notes], search_languages={"en": "english"}))
    await add(site.system, "notes", "ponies")
    assert await titles(site.system, "notes", search="pony") == ["ponies"]


async def test_a_wrong_language_or_locale_is_named(open_site):
    with pytest.raises(DeclarationError, match="'fr', which is not in locales="):
        Project(locales=["en"], search_languages={"fr": "french"})
    with pytest.raises(DeclarationError, match="Write search_languages like"):
        Project(search_languages="english")
    with pytest.raises(DeclarationError, match="List them in locales="):
        Project(search_languages={"en": "english", "fr": "french"})
    with pytest.raises(StartupError, match=r"no text search configuration 'englsh'. Did you"):
        await open_site(Project(locales=["en"], search_languages={"en": "englsh"}))
