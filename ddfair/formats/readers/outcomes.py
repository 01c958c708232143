"""What each answer to a question would give, so that a page can show the readings side by side."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from ddfair.errors import InputError
from ddfair.formats.readers.options import Options
from ddfair.formats.readers.questions import Answer, Question

T = TypeVar("T")
_MOST_TRIED, _MOST_FURTHER = 8, 4


class Outcome(NamedTuple, Generic[T]):
    """`result` is None for an answer that was not tried. It is not `final` if it took further answers to get it."""

    answer: Answer
    result: T | None
    final: bool


def outcomes(question: Question, options: Options, read: Callable[[Options], T]) -> list[Outcome[T]]:
    """An outcome for each answer that leads anywhere, without those that give just what an earlier one gives.

    Where an answer leads to another question, the first answer to that one stands in.
    """
    found: list[Outcome[T]] = []
    for answer in question.answers[:_MOST_TRIED]:
        outcome = _outcome(answer, options.answered(answer.corrections), read)
        is_new = outcome and not any(outcome.final and other[1:] == outcome[1:] for other in found)
        if outcome and is_new:
            found.append(outcome)
    # If every answer fails, taking one shows why.
    untried = question.answers[_MOST_TRIED:] if found else question.answers
    return found + [Outcome(answer, None, False) for answer in untried]


def _outcome(answer: Answer, options: Options, read: Callable[[Options], T]) -> Outcome[T] | None:
    for further in range(_MOST_FURTHER + 1):
        try:
            return Outcome(answer, read(options), further == 0)
        except Question as question:
            options = options.answered(question.answers[0].corrections)
        except InputError:
            return Outcome(answer, None, False) if further else None
    return Outcome(answer, None, False)
