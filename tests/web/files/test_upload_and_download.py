"""What travels: uploads as they arrive, and downloads as a browser needs them."""

import asyncio
import io
import re
import zipfile

import httpx
import pytest
from PIL import Image
from starlette.applications import Starlette
from starlette.routing import Mount

from masthead import Collection, DeclarationError, Mask, Project, ValidationError, fields
from masthead.services.files.content_type import inspect_file
from tests.support.projects import files_project
from tests.support.projects.files_project import image, published, stored_ids

OPENING = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n'
MULTIPART = {"Content-Type": "multipart/form-data; boundary=cut"}
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="8" height="4"><script>go()</script></svg>'


def archive():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as zipped:
        zipped.writestr("a.txt", "a")
    return file.getvalue()


def turned_photo():
    exif = Image.Exif()
    exif[0x0112] = 6  # The camera was held upright.
    return image("JPEG", exif=exif)


def test_the_content_decides_the_type_and_the_size():
    for content, name, expected in [
        (image("PNG"), "a.html", ("image/png", 3, 2)),
        (image("JPEG"), "a", ("image/jpeg", 3, 2)),
        (image("GIF"), "a.png", ("image/gif", 3, 2)),
        (image("WEBP"), "a", ("image/webp", 3, 2)),
        (turned_photo(), "a", ("image/jpeg", 2, 3)),
        (image("JPEG")[:30], "a", ("image/jpeg", None, None)),
        (image("PDF"), "a", ("application/pdf", None, None)),
        (b'<?xml version="1.0"?>\n<!-- drawn -->\n' + SVG, "a.png", ("image/svg+xml", 8, 4)),
        (SVG, "a", ("image/svg+xml", 8, 4)),
        (
            b'<svg viewBox="0 0 9 9"><rect width="1" height="1"/>',
            "a",
            ("image/svg+xml", None, None),
        ),
        (b"\xef\xbb\xbf <!DOCTYPE html><p>", "a.png", ("text/html", None, None)),
        ("<html>".encode("utf-16"), "a.txt", ("text/html", None, None)),
        (b"BMW;M\xfcnchen\r\n", "cars.CSV", ("text/csv", None, None)),
        (b"go()", "a.js", ("text/plain", None, None)),
        (archive(), "a.pdf", ("application/zip", None, None)),
        (b"\0\1\2\3\4", "a.png", ("application/octet-stream", None, None)),
    ]:
        found = inspect_file(io.BytesIO(content), name)
        assert (found["mime_type"], found["width"], found["height"]) == expected, content[:20]


def test_a_name_loses_only_folders_and_what_does_not_print():
    for given, expected in {
        "../../a.txt": "a.txt",
        "C:\\Users\\a.txt": "a.txt",
        "a\r\n\0b\ud800.txt": "ab.txt",
        "photo\u202egpj.exe": "photogpj.exe",
        "..": "file",
        "<b>Cafe\u0301 & 茶.txt": "<b>Café & 茶.txt",
        "a" * 999 + ".txt": "a" * 196 + ".txt",
    }.items():
        assert inspect_file(io.BytesIO(b"a"), given)["name"] == expected


async def test_what_could_run_is_a_download_and_its_name_stays_text(site):
    editor = await site.caller("editor")
    for content, disposition in [
        (SVG, "attachment"),
        (b"<html>", "attachment"),
        (image(), "inline"),
    ]:
        file = await editor.files.upload("posts", "any_file", content, name='é"; <i>?#%.png')
        file = (await published(editor, {"any_file": file}))["any_file"]
        response = await site.http.get(file["url"])
        assert (response.content, file["name"]) == (content, 'é"; <i>?#%.png')
        assert response.headers["content-disposition"] == (
            f'{disposition}; filename="___ _i____.png"; '
            "filename*=UTF-8''%C3%A9%22%3B%20%3Ci%3E%3F%23%25.png"
        )
        assert response.headers["content-security-policy"].endswith("; sandbox")
        assert response.headers["x-content-type-options"] == "nosniff"


async def test_ranges_and_etags_spare_bytes_also_under_a_mount(site):
    editor = await site.caller("editor")
    file = await editor.files.upload("posts", "any_file", b"0123456789")
    await published(editor, {"any_file": file})
    transport = httpx.ASGITransport(Starlette(routes=[Mount("/cms", site.app)]))
    async with httpx.AsyncClient(transport=transport, base_url="http://testserver") as http:
        found = await http.post("/cms/graphql", json={"query": "{posts{nodes{anyFile{url}}}}"})
        url = found.json()["data"]["posts"]["nodes"][0]["anyFile"]["url"]
        assert url == f"/cms/files/{file['id']}/file"
        head = await http.head(url)
        assert (head.content, head.headers["content-length"]) == (b"", "10")
        tag, whole = head.headers["etag"], (200, b"0123456789", None)
        for headers, expected in [
            ({}, whole),
            ({"Range": "bytes=2-4"}, (206, b"234", "bytes 2-4/10")),
            ({"Range": "bytes=0-0"}, (206, b"0", "bytes 0-0/10")),
            ({"Range": "bytes=7-"}, (206, b"789", "bytes 7-9/10")),
            ({"Range": "bytes=8-99"}, (206, b"89", "bytes 8-9/10")),
            ({"Range": "bytes=-2", "If-Range": tag}, (206, b"89", "bytes 8-9/10")),
            ({"Range": "bytes=10-"}, (416, b"", "bytes */10")),
            ({"Range": "bytes=-0"}, (416, b"", "bytes */10")),
            ({"Range": "bytes=4-2"}, whole),
            ({"Range": "bytes=0-1,4-5"}, whole),
            ({"Range": "bytes=2-4", "If-Range": '"other"'}, whole),
            ({"If-None-Match": f'"other", W/{tag}'}, (304, b"", None)),
            ({"If-None-Match": '"other"'}, whole),
        ]:
            got = await http.get(url, headers=headers)
            assert (got.status_code, got.content, got.headers.get("content-range")) == expected


async def test_a_bad_upload_is_refused_with_its_cause_and_leaves_nothing(open_site, tmp_path):
    site = await open_site(files_project.project, storage_url=str(tmp_path), max_upload_bytes=1000)
    editor = await site.caller("editor")
    signed_in = await editor.headers()

    async def post(field="anyFile", headers=(), **body):
        headers = signed_in | dict(headers)
        response = await site.http.post(f"/files/posts/{field}", headers=headers, **body)
        return f"{response.status_code} {response.text}"

    async def endless():
        yield OPENING
        for _ in range(100):
            yield b"a" * 1000
        pytest.fail("The body was read far past the limit.")

    too_large = r"413 .*MASTHEAD_MAX_UPLOAD_BYTES.*LIMIT_EXCEEDED"
    for answer, expected in [
        (await post(files={"file": ("a", b"a" * 1001)}), too_large),
        (await post(files={"file": ("a", b"a" * 99_999)}), too_large),
        (await post(content=endless(), headers=MULTIPART), too_large),
        (
            await post(content=OPENING + b"half of", headers=MULTIPART),
            "400 .*ends before its last boundary",
        ),
        (await post(content=b"nonsense", headers=MULTIPART), "400 .*multipart"),
        (await post(content=b"raw"), "400 .*multipart/form-data"),
        (await post(files={"file": (None, b"a")}), "400 .*No part has a file name"),
        (await post(files={"a": ("a", b"a"), "b": ("b", b"b")}), "400 .*Too many files"),
        (await post(files={"file": ("a", b"")}), "400 .*anyFile: is an empty file"),
        (await post("cover", files={"file": ("a.png", b"<html>", "image/png")}), "400 .*text/html"),
    ]:
        assert re.match(expected, answer), answer
    for content in ("a.png", io.StringIO("text")):
        with pytest.raises(ValidationError, match="must be bytes"):
            await editor.files.upload("posts", "any_file", content)
    assert stored_ids(tmp_path) == set()
    assert (await post(files={"file": ("a", b"a" * 1000)})).startswith("201 ")


async def test_a_slow_sender_holds_no_database_connection(open_site):
    site = await open_site(files_project.project, pool_size=1)
    headers = await (await site.caller("editor")).headers()

    async def slowly():
        yield OPENING
        assert await asyncio.create_task(site.system.collection("posts").count()) == 0
        yield b"late\r\n--cut--\r\n"

    sent = await site.http.post(
        "/files/posts/anyFile", content=slowly(), headers=headers | MULTIPART
    )
    assert (sent.status_code, sent.json()["size"]) == (201, 4)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"accept": "image/*"}, "must list media types"),
        ({"accept": [".png"]}, "must list media types"),
        ({"private": "no"}, "True or False"),
        ({"default": "a.png"}, "Remove default="),
        ({"unique": True}, "cannot be unique"),
        ({"mask": Mask.redact()}, "Hide the field with read="),
    ],
)
def test_a_wrong_declaration_names_the_field_and_the_fix(options, message):
    with pytest.raises(DeclarationError, match=rf"posts\.cover: .*{message}"):
        Project(collections=[Collection("posts", fields=[fields.File("cover", **options)])])
