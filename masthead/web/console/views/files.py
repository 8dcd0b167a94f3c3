"""Uploads and previews. They pass through here, since the API takes no cookie."""

from starlette.responses import JSONResponse, Response

from masthead.services.files import uploading
from masthead.services.files.serving import find_file
from masthead.web.console.names import Attachment
from masthead.web.console.visit import Visit
from masthead.web.files.receiving import received_file
from masthead.web.files.sending import send_file


async def upload(visit: Visit) -> Response:
    collection = visit.catalog.collection(visit.params["name"])
    admitted = await uploading.admit(visit.ctx, collection, visit.params["field"])
    async with received_file(visit.request, visit.ctx.settings) as part:
        file = await admitted.store(part.file, part.filename or "")
    return JSONResponse(vars(Attachment.of(visit, file)), 201)


async def download(visit: Visit) -> Response:
    file = await find_file(visit.ctx, visit.params["id"])
    await visit.ctx.db.release()
    return await send_file(visit.request, visit.ctx.runtime.storage, file, is_public=False)
