"""Whatever a file holds, an import succeeds or raises one of our own errors."""

import io
import json
import random
import zipfile
from collections import Counter

from masthead.errors import MastheadError
from tests.support.projects.transfer_project import exported, load, pages, uuid
from tests.support.transfer_content import fill
from tests.support.workbooks import zipped

ROUNDS = 300
SPLINTERS = [
    *(bytes([each]) for each in b"\0\"',;\t\r\n[]{}\\:.-e9 \xff\x81\xe9"),
    *(b"\xef\xbb\xbf", b"\xff\xfe", b"\\ud800", b"\\u0000", b"null", b"1e400", b"9" * 5000),
    *(b"[" * 2000, b"```", b"//"),
]
VALUES = [
    *(None, True, 0, -1, 2**70, 1.5, 1e308, float("nan"), "", " ", "\0", "\ud800", "x" * 3000),
    *("1e99999999999999999999", "1e-999999999", "٣", "1,2,3", ".", "[", "[1]", "{}", "null"),
    *("0001-01-01T00:00+23:00", "9999-12-31 23:59", "0001-01-01", "1/1/1 25:61", "may may may"),
    *(uuid(1), "published", "../x", [], [None], [[]], [{}], [uuid(1)], {}, {"id": {}}),
    *({"en": None}, {"en": {"en": []}}, {"xx": 1}, {"\ud800": 1}, [{"block_type": []}]),
    *([{"block_type": "quote", "size": {}}], [{"id": 1, "page": [1]}], {"title": {"fr": 1}}),
    json.loads("[" * 400 + "]" * 400),
]
ATTRIBUTES = [b"", b"-1", b"1e999", b"nan", b"s", b"b", b"d", b"e", b"n", b"ZZZZ1", b"14", b"46"]
COLUMNS = [
    *(field.name for field in pages.fields),
    *("id", "status", "path", "created_at", "created_by", "body.fr", "seo.og.on", "address.en"),
]


def damaged(chance, samples):
    content = bytearray(chance.choice(samples))
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(content) + 1)
        content[at : at + chance.choice([0, 0, 1, 9, 9999])] = chance.choice(SPLINTERS)
    return bytes(content)


def invented(chance):
    row = {"title": "T"} | {name: chance.choice(VALUES) for name in chance.sample(COLUMNS, 2)}
    if chance.random() < 0.5:
        return json.dumps(row)
    texts = (each if isinstance(each, str) else json.dumps(each) for each in row.values())
    cells = ('"' + text.replace('"', '""') + '"' for text in texts)
    return f"{','.join(row)}\n{','.join(cells)}".encode(errors="replace")


async def test_damaged_and_senseless_files_raise_only_our_own_errors(site, tmp_path):
    await fill(site)
    samples = [
        (await exported(site.system, "pages", format, where={"title": "Hello"})).encode()
        for format in ("csv", "json", "jsonl")
    ]
    callers, outcomes = [site.system, await site.caller("editor")], Counter()
    for seed in range(ROUNDS):
        chance = random.Random(seed)
        content = damaged(chance, samples) if seed % 3 == 0 else invented(chance)
        options = {"update": True, "timezone": "Asia/Tokyo", "files": tmp_path}
        options = dict(chance.sample(list(options.items()), 2))
        try:
            await load(chance.choice(callers), "pages", content, dry_run=True, **options)
            outcomes["imported"] += 1
        except MastheadError as error:
            assert error.details["problems"], seed
            outcomes[error.code] += 1
    assert outcomes["imported"] and outcomes["VALIDATION"]
    assert outcomes.keys() <= {"imported", "VALIDATION", "CONFLICT", "FORBIDDEN"}


async def test_damaged_workbooks_raise_only_our_own_errors(site):
    await load(site.system, "goods", "name,price,launched,active\n=A,1.50,2026-03-31,yes")
    await site.system.export("goods", file := io.BytesIO(), format="xlsx")
    with zipfile.ZipFile(file) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if "theme" not in name}
    read = ["xl/workbook.xml", "xl/styles.xml", *["xl/worksheets/sheet1.xml"] * 3]
    for seed in range(ROUNDS // 2):
        chance = random.Random(seed)
        name = chance.choice(read)
        pieces = parts[name].split(b'"')  # Every second piece is the value of an attribute.
        pieces[chance.randrange(1, len(pieces), 2)] = chance.choice(ATTRIBUTES)
        content = zipped(parts | {name: b'"'.join(pieces)})
        try:
            await load(
                site.system,
                "goods",
                damaged(chance, [content]) if seed % 3 == 0 else content,
                dry_run=True,
            )
        except MastheadError as error:
            assert error.details["problems"], seed
