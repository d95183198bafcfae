"""Trying the options that might mend a refused input, so that only those which work are suggested."""

from collections.abc import Callable, Mapping
from typing import Any

from faom.errors import InputError
from faom.normalize.report import ReadError, Report

MOST_TRIALS = 8
MOST_SUGGESTIONS = 3


def with_suggestions(
    error: ReadError, attempt: Callable[[Mapping[str, Any], Report], object], trials: int = MOST_TRIALS
) -> ReadError:
    """Return the refusal with those of its first `trials` remedies that give a believable graph.

    `attempt` reads the input again with some options changed, into a new report.
    """
    suggestions = []
    for remedy in error.remedies[:trials]:
        report = Report()
        try:
            attempt(remedy.options, report)
        except InputError:
            continue
        if report.believable:
            suggestions.append(remedy)
        if len(suggestions) == MOST_SUGGESTIONS:
            break
    return ReadError(error.cause, error.option, error.report, suggestions=suggestions)
