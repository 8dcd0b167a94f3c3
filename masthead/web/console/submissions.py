"""Runs the view of a posted form at most once, and restores unsaved forms without running them."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NotRequired, TypedDict

from starlette.responses import JSONResponse, RedirectResponse, Response

from masthead.errors import MastheadError
from masthead.services.admin.submissions import EarlierSubmission, Submission
from masthead.web.console.baselines import Baseline, rebase
from masthead.web.console.held_forms import content_of
from masthead.web.console.request import ConsoleRequest, Restored

# After these errors, a write that had committed stays. After any other, nothing was changed.
_INTERRUPTIONS = ("INTERNAL", "UNAVAILABLE", "LIMIT_EXCEEDED")
# These forms change only the browser's session, and must do so each time.
_REPEATABLE = ("sign-in", "sign-out", "tenant")
_PASSED_ON = ("_restore", "_tenant", "_user")
_PAGE_NOT_KEPT = (
    "warning:This form was already sent, so nothing was done again. "
    "What it showed then, such as a secret, cannot be shown again."
)


class _Outcome(TypedDict):
    """Where a form led, and cookies such as its notice. No page is kept: it may show a secret."""

    location: str
    cookies: dict[str, str]
    baseline: NotRequired[Baseline]


class SubmissionGuard:
    """Claims the key of a request's form before its view runs, and stores the outcome after it."""

    def __init__(self, request: ConsoleRequest) -> None:
        self._request = request
        self._claimed: Submission | None = None

    async def claim(self) -> Response | None:
        """Returns a response if the form has already taken effect, so the view must not run."""
        request, key = self._request, self._request.form.get("_submission")
        if not key or request.wants_json or request.path in map(request.url, _REPEATABLE):
            return None
        content = [request.current_url(), request.ctx.tenant, content_of(request)]
        # The script replaces a form that was used. Without it, Back can show one to fill in anew.
        submission = Submission(
            request.ctx, key if request.is_scripted else [key, content], content
        )
        if earlier := await submission.claim():
            return self._replay(earlier)
        self._claimed = submission
        request.ctx.db.ticket.has_committed = False  # Renewing the session does not count.
        return None

    async def record(self, response: Response | None) -> None:
        """Stores how the view ended. `response` is `None` if it raised."""
        request, submission = self._request, self._claimed
        if submission is None:
            return
        error, has_committed = request.error, request.ctx.db.ticket.has_committed
        with suppress(MastheadError):  # The claim then runs out, and counts as abandoned.
            if error and error.code in _INTERRUPTIONS and has_committed:
                await submission.abandon()
            elif error or response is None or request.is_restoring or request.confirmation:
                await submission.release()
            elif location := response.headers.get("location"):
                outcome = _Outcome(location=location, cookies=request.cookies.changes())
                if request.baseline and request.is_scripted:
                    outcome["baseline"] = request.baseline
                await submission.succeed(outcome)
            else:
                await submission.succeed(
                    _Outcome(location=request.current_url(), cookies={"notice": _PAGE_NOT_KEPT})
                )

    def _replay(self, earlier: EarlierSubmission) -> Response:
        outcome: _Outcome = earlier.outcome
        if not earlier.has_same_content:
            entries = self._continued(outcome["baseline"]) if "baseline" in outcome else None
            return JSONResponse({"sentBefore": outcome["location"], "entries": entries}, 409)
        for name, value in outcome["cookies"].items():
            self._request.cookies.set(name, value)
        return RedirectResponse(outcome["location"], 303)

    def _continued(self, baseline: Baseline) -> list[tuple[str, str]]:
        """The entries that save what was changed since the earlier attempt. The script sends them.

        They are not run here, since this may be an older attempt that arrived late. Their key
        follows from the form's own, so that they too take effect only once.
        """
        request = self._request
        entries = rebase(content_of(request), baseline)
        entries += [pair for pair in request.form.multi_items() if pair[0] in _PASSED_ON]
        return [*entries, ("_submission", f"{request.form['_submission']}+")]


@contextmanager
def refuse_writes_if_restoring(request: ConsoleRequest) -> Iterator[None]:
    """Makes the save of a restored form fail, so that its view shows it as after a conflict.

    That merges the form with what is saved now, and needs no code in any view.
    """
    db = request.ctx.db
    if request.is_restoring:
        db.refusal = Restored()
    try:
        yield
    finally:
        if isinstance(db.refusal, Restored):
            db.refusal = None
