"""Views that upload and download files. The API's own endpoints do not accept cookies."""

from starlette.responses import JSONResponse, Response

from masthead.errors import ValidationError
from masthead.services.files import uploads
from masthead.services.files.downloads import find_file
from masthead.web.console.display_names import Attachment
from masthead.web.console.document_errors import explain_file_type
from masthead.web.console.request import ConsoleRequest
from masthead.web.files.downloads import send_file
from masthead.web.files.uploads import received_file


async def upload(request: ConsoleRequest) -> Response:
    collection = request.catalog.collection(request.params["name"])
    admitted = await uploads.authorize_upload(
        request.ctx, collection, request.params["field"], request.locale
    )
    async with received_file(request.http, request.ctx.settings) as part:
        try:
            file = await admitted.store(part.file, part.filename or "")
        except ValidationError as error:
            raise explain_file_type(error) from None
    return JSONResponse(vars(Attachment.of(request, file)), 201)


async def download(request: ConsoleRequest) -> Response:
    file = await find_file(request.ctx, request.params["id"])
    return await send_file(request.http, request.ctx.runtime.storage, file, is_public=False)
