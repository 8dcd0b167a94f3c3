"""Asks the user before a step whose effect they may not expect."""

import hashlib


class ConfirmationRequired(Exception):
    """Stops a view until the user agrees. `dispatch` shows the question and resends the form."""

    def __init__(self, question: str, label: str) -> None:
        super().__init__(question)
        self.question = question
        self.label = label

    @property
    def answer(self) -> str:
        """The `_confirmed` input that agrees. If the effect changes, the user is asked again."""
        return hashlib.sha256(self.question.encode(errors="replace")).hexdigest()[:20]
