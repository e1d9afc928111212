"""`psobench stats`."""

from typing import Literal

from psobench.cli.analysing import parse
from psobench.cli.complexity import complexity
from psobench.cli.output import OUTPUT_KEYS, emit, is_for_a_document
from psobench.documents.formats import Format
from psobench.publishing import documents
from psobench.publishing.keys import OF_STATS


def main(arguments: list[str]) -> int:
    request = parse("stats", arguments, OUTPUT_KEYS | OF_STATS | {"format": Literal[Format, "json"]})
    as_printed = is_for_a_document(request.options)
    if documents.chosen_test(request) == "complexity":
        return complexity(request)
    made = documents.stats(request, as_printed)
    emit(made.document, request.options, made.data, made.notes_left_out)
    return 0
