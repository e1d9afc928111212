"""Properties of generated studies that mix run counts, missing problems, infeasible runs, directions and
printed means.
"""

import re
from pathlib import Path
from tempfile import mkdtemp

import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from psobench.analysis.results import load_results
from psobench.analysis.significance import Analysis, Options
from psobench.analysis.statistical_tests.default import default_finding, marks_of
from psobench.analysis.statistical_tests.paired import WILCOXON
from psobench.documents.model import for_a_paper
from psobench.readers.source import ReadOptions
from psobench.reporting.tables.means import summary_table

few = settings(max_examples=15)
corrections = st.sampled_from([None, "holm"])
NAMES = ["ant", "bee", "cod", "doe"]


@st.composite
def studies(draw):
    """Return the runs of three or four algorithms. The last may be a paper's, which has only means."""
    rng = np.random.default_rng(draw(st.integers(0, 999)))
    problems, has_constraints, has_paper = draw(st.sampled_from([1, 3, 8])), draw(st.booleans()), draw(st.booleans())
    names, cells = NAMES[: draw(st.integers(3, 4))], []
    for place, name in enumerate(names):
        size = int(rng.choice([2, 8, 20])) if place > 1 else int(rng.choice([8, 20]))
        for problem in range(problems - (place == 2 and problems > 3)):
            values = rng.lognormal(place * 0.7 + problem, 0.6, size).round(1)
            violation = rng.random(size).round(3) * (rng.random(size) < 0.3) * (has_constraints and problem == 1)
            cell = pd.DataFrame({"algorithm": name, "problem": f"f{problem}", "value": values, "violation": violation})
            cell["higher_is_better"] = problem == 2
            cells.append(cell.assign(is_printed=has_paper and name == names[-1]))
    return pd.concat(cells, ignore_index=True)


def analysis_of(study, **options):
    folder, printed = Path(mkdtemp(dir=".")), study[study["is_printed"]]
    study[~study["is_printed"]].drop(columns="is_printed").to_csv(folder / "ours.csv", index=False)
    if len(printed):
        means = printed.groupby(["algorithm", "problem"], sort=False)["value"].agg(["mean", "std", "count"])
        means.to_csv(folder / "paper.csv")
    [comparison] = load_results(sorted(map(str, folder.iterdir())), ReadOptions()).comparisons
    return Analysis(comparison, Options(**options))


def verdicts(tests, names=str):
    return {
        (frozenset(map(names, (t.first, t.second))), t.problem): (
            t.winner and names(t.winner),
            f"{t.result.p_value:.9g}",
        )
        for t in tests
    }


@few
@given(studies())
def test_a_pairs_own_test_does_not_depend_on_a_third_algorithm(study):
    pair, whole = (analysis_of(s, correction="none") for s in (study[study["algorithm"].isin(NAMES[:2])], study))
    if study["problem"].nunique() > 1:
        assert verdicts(WILCOXON.find(pair).across).items() <= verdicts(WILCOXON.find(whole).across).items()
        assert verdicts(marks_of(pair).tests).items() <= verdicts(marks_of(whole).tests).items()
    assert marks_of(pair).tests[0].result == marks_of(whole).tests[0].result


@few
@given(studies(), corrections)
def test_renaming_and_reordering_change_no_verdict(study, correction):
    other = study.sample(frac=1, random_state=0).assign(algorithm=lambda runs: "x" + runs["algorithm"].str[::-1])
    first = default_finding(analysis_of(study, control="ant", correction=correction))
    second = default_finding(analysis_of(other, control="xtna", correction=correction))
    renamed = verdicts([*first.across, *first.by_problem], lambda name: "x" + name[::-1])
    assert renamed == verdicts([*second.across, *second.by_problem])
    assert renamed


@few
@given(studies(), corrections)
def test_sentences_count_the_marks_of_the_table(study, correction):
    analysis = analysis_of(study, correction=correction)
    table, finding = summary_table(analysis), default_finding(analysis)
    marks = {(t.second, t.problem): t.mark for t in finding.by_problem if t.first == "ant"}
    for column, name in enumerate(table.header[2:], 2):
        printed = [row[column].mark[-1:] for row in table.rows if (name, row[0].value) in marks]
        assert printed == [mark for (second, _), mark in marks.items() if second == name]
        if len(table.rows) > 1:
            sentence = next(s for s in finding.sentences if s.startswith("Problem by problem") and name in s)
            wins, ties, losses = table.footer[0][column].value.split("/")
            assert re.findall(r"\d+", sentence) == ([wins, losses, ties] if correction else [wins, ties, losses])
            assert correction or "beats" not in sentence


@few
@given(studies(), corrections)
def test_every_number_in_a_sentence_is_in_a_table(study, correction):
    finding = default_finding(analysis_of(study, correction=correction))
    cells = [cell for table in finding.tables for row in table.rows for cell in row]
    numbers = [cell.value for cell in cells if cell.is_number]
    notes = " ".join(note for table in finding.tables for note in table.notes)
    numbers += [*(1 - number for number in numbers), *map(float, re.findall(r"n = (\d+)", notes))]
    said = re.findall(
        r"(?:p =|A12|rank,|Across|has|on|wins?,|ties? and) (\d[\d.e-]*\d|\d)", " ".join(finding.sentences)
    )
    assert said
    for text in said:
        assert any(float(text) in (float(f"{number:.2g}"), float(f"{number:.2f}"), number) for number in numbers), text


@few
@given(studies())
def test_a_bold_cell_is_the_best_by_what_is_printed(study):
    def place(text, is_maximised):
        count = re.search(r"\((\d+)(?: of (\d+))? infeasible", text)
        share = int(count[1]) / int(count[2] or 100) if count else text.startswith("infeasible")
        violation = re.search(r"v = (\S+)\)", text)
        mean = 0 if text.startswith("infeasible") else float(text.split()[0])
        return share, float(violation[1]) if violation else 0, -mean if is_maximised else mean

    for problem, *cells in summary_table(analysis_of(study), digits=2).rows:
        places = [(place(cell.text, problem.value == "f2"), cell.bold) for cell in cells if cell.value is not None]
        assert [bold for _, bold in places] == [each == min(places)[0] for each, _ in places]


@few
@given(studies())
def test_a_papers_wording_names_no_key(study):
    analysis = analysis_of(study)
    finding = default_finding(analysis)
    words = for_a_paper([*finding.sentences, *finding.caveats, *analysis.caveats, *summary_table(analysis).caveats])
    assert not re.search(r"[a-z]=|`", " ".join(words))
