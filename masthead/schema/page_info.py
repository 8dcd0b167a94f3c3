import strawberry


@strawberry.type(description="Where a page stands in its list.")
class PageInfo:
    has_next_page: bool = strawberry.field(description="Whether the list goes on after it.")
    has_previous_page: bool = strawberry.field(description="Whether the list goes on before it.")
    start_cursor: str | None = strawberry.field(description="Pass it as `before` to page back.")
    end_cursor: str | None = strawberry.field(description="Pass it as `after` to page on.")
