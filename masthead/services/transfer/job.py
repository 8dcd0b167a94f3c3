"""The state that all stages of one import share."""

from dataclasses import dataclass, field

from masthead.services.runtime.context import RequestContext
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.problems import Problems
from masthead.services.transfer.progress import OnProgress
from masthead.services.transfer.scratch import Scratch


@dataclass(frozen=True)
class ImportJob:
    """One import's request, options, temporary storage, problems, notes and progress callback."""

    ctx: RequestContext
    options: ImportOptions
    scratch: Scratch
    problems: Problems
    on_progress: OnProgress
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        """Tells the user, once, what the import assumed or skipped."""
        if text not in self.notes:
            self.notes.append(text)
