"""Uploads and previews. They pass through here, since the API takes no cookie."""

from starlette.responses import JSONResponse, Response

from masthead.services.files import uploads
from masthead.services.files.downloads import find_file
from masthead.web.console.names import Attachment
from masthead.web.console.request import ConsoleRequest
from masthead.web.files.downloads import send_file
from masthead.web.files.uploads import received_file


async def upload(visit: ConsoleRequest) -> Response:
    collection = visit.catalog.collection(visit.params["name"])
    admitted = await uploads.admit(visit.ctx, collection, visit.params["field"])
    async with received_file(visit.request, visit.ctx.settings) as part:
        file = await admitted.store(part.file, part.filename or "")
    return JSONResponse(vars(Attachment.of(visit, file)), 201)


async def download(visit: ConsoleRequest) -> Response:
    file = await find_file(visit.ctx, visit.params["id"])
    await visit.ctx.db.release()
    return await send_file(visit.request, visit.ctx.runtime.storage, file, is_public=False)
