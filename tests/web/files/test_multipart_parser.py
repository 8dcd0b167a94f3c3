"""Guards the undocumented parts of Starlette's multipart parser that uploads rely on."""

import pytest
from starlette.requests import Request

from masthead.errors import LimitExceeded, ValidationError
from masthead.settings import Settings
from masthead.web.files.uploads import received_file

START = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\n'
END = b"\r\n--cut--\r\n"


async def upload(chunks):
    """Removes each chunk from the list as it is read, and returns the file's name and content."""

    async def receive():
        return {"type": "http.request", "body": chunks.pop(0), "more_body": bool(chunks)}

    headers = [(b"content-type", b"multipart/form-data; boundary=cut")]
    request = Request({"type": "http", "headers": headers}, receive)
    async with received_file(request, Settings(max_upload_bytes=50_000)) as file:
        return file.filename, await file.read()


async def test_a_complete_body_is_accepted():
    assert await upload([START, b"Hello", END]) == ("a.txt", b"Hello")


async def test_a_body_without_its_last_boundary_is_rejected():
    with pytest.raises(ValidationError, match="ends before its last boundary"):
        await upload([START, b"Hello"])


async def test_reading_stops_at_the_size_limit():
    chunks = [START, b"x" * 100_000, END]
    with pytest.raises(LimitExceeded):
        await upload(chunks)
    assert chunks == [END]
