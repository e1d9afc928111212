"""From comparisons to their analyses, each with its own control."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from psobench.analysis.load import Results
from psobench.analysis.significance import Analysis, Options
from psobench.analysis.study.labels import labels_called
from psobench.errors import InputError
from psobench.names import listing

Outcome = TypeVar("Outcome")


def analyses_of(results: Results, options: Options) -> list[Analysis]:
    if not options.control:
        return [Analysis(comparison, options) for comparison in results.comparisons]
    shown, control = results.names.shown, results.names.original(options.control)
    compared = {name for comparison in results.comparisons for name in comparison.algorithms}
    known = [label for label, name in shown.items() if name in compared]
    meant, analyses = [shown[label] for label in labels_called(control, results.variants, known, "control")], []
    for comparison in results.comparisons:
        present = [label for label in meant if label in comparison.algorithms]
        if shown.get(control) in present:
            present = [shown[control]]
        if len(present) > 1:
            raise InputError(f"control={options.control} could be {listing(present, 'or')}; name one")
        analyses.append(Analysis(comparison, replace(options, control=next(iter(present), None))))
        if not present:
            analyses[-1].note(f"The control, {options.control}, has no results here.")
    return analyses


def attempt_each(analyses: list[Analysis], work: Callable[[Analysis], Outcome]) -> list[Outcome | InputError]:
    """The outcome for each, or the reason why there is none. If there is none at all, that is an error."""
    outcomes: list[Outcome | InputError] = []
    for analysis in analyses:
        try:
            outcomes.append(work(analysis))
        except InputError as error:
            outcomes.append(error)
    if all(isinstance(outcome, InputError) for outcome in outcomes):
        raise InputError(" ".join([f"{outcomes[0]}.", *analyses[0].notes]))
    return outcomes
