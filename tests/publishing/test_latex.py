"""Tables and the results section, compiled under the classes that journals use."""

import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import psobench

pytestmark = [pytest.mark.long, pytest.mark.usefixtures("studies")]
CLASSES = ["{article}", "[twocolumn]{article}", "[12pt]{article}", "{IEEEtran}", "{elsarticle}", "[5p]{elsarticle}"]
HOSTILE = "names=pso:100%_of_$x^2$_\\input{a}_#1&WWWWWWWWWWWWWWWWWWWWWWWW"


def compiled(body, document_class, packages="booktabs"):
    """The auxiliary file, which has the labels and the list of tables."""
    wanted = re.search(r"{(.*)}", document_class)[1]
    if not shutil.which("pdflatex") or subprocess.run(["kpsewhich", f"{wanted}.cls"], capture_output=True).returncode:
        pytest.skip(f"pdflatex with {wanted} is not installed")
    Path("t.tex").write_text(
        rf"\documentclass{document_class}\usepackage{{{packages}}}\begin{{document}}{body}\end{{document}}", "utf-8"
    )
    for _ in range(2):
        command = ["pdflatex", "-halt-on-error", "-draftmode", "t"]
        log = subprocess.run(command, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL)
        assert log.returncode == 0, log.stdout[-2000:]
    assert not re.findall(r"Overfull.*|Float too large.*|Reference.*undefined|multiply.defined", log.stdout)
    return Path("t.aux").read_text("utf-8")


def write_large():
    rng = np.random.default_rng(0)
    rows = [
        (f"Algorithm{a}", f"F{p}", rng.lognormal(0, 0.3) * 10.0 ** (p - 15 + a % 3))
        for a in range(10)
        for p in range(29)
        for _ in range(5)
    ]
    pd.DataFrame(rows, columns=["algorithm", "problem", "error"]).to_csv("large.csv", index=False)


@pytest.mark.parametrize("document_class", CLASSES)
def test_ten_algorithms_on_29_problems_are_one_numbered_table(document_class):
    write_large()
    large = psobench.compare("large.csv")
    tables = [large.table(width=width, label=f"tab:{width}").to_latex() for width in (None, "column", "page")]
    labels = re.findall(r"newlabel{(.*?)}{{(\w+)}", compiled("\\clearpage\n".join(tables), document_class))
    assert [number for _, number in labels] in (["1", "2", "3"], ["I", "II", "III"])


@pytest.mark.parametrize("document_class", CLASSES[:2])
def test_every_kind_fits_with_a_hostile_name(cli, document_class):
    kinds = ("summary", "order", "ranks", "posthoc", "success", "intervals", "settings")
    tables = [cli(f"table s kind={kind} width=column format=latex", HOSTILE, "caption=50% \\bye").out for kind in kinds]
    tables += [cli("table swept kind=sensitivity format=latex").out, cli("stats s format=latex", HOSTILE).out]
    assert r"50\% \textbackslash" in compiled("\\clearpage\n".join(tables), document_class)


def test_the_section_compiles_from_another_folder(cli):
    cli("report s format=latex control=de out=paper/a", HOSTILE)
    cli("report swept format=latex width=column out=paper/b")
    for document_class in CLASSES:
        for name in "ab":
            assert "fig:convergence" in compiled(
                rf"\input{{paper/{name}/results}}", document_class, "booktabs,graphicx"
            )
    text = Path("paper/a/results.tex").read_text("utf-8")
    assert "on 6 problems (CEC 2005, D = 10, 600 evaluations). Each algorithm has 5 runs" in text
    assert not re.search(r"\de[+-]\d\d", text)


def test_the_section_has_the_caveats_and_the_warning(cli):
    cli("run algo=pso,de suite=ali2011 problems=ackley dim=2 seeds=2 budget=50 launcher=serial out=centred")
    text = Path(cli("report centred format=latex").out.strip()).read_text("utf-8")
    assert all(words in text for words in ("optimum at the origin", "fewer than 4 runs"))


def test_our_own_table_reads_back(cli):
    cli("table s out=means.tex")
    ours, read = (psobench.compare(source).table().to_frame() for source in ("s", "means.tex"))
    np.testing.assert_allclose(read["L-SHADE"][:6].astype(float), ours["lshade"][:6].astype(float), rtol=5e-3)


def test_notes_that_are_left_out_are_still_said(cli, refused):
    printed = cli("table s notes=false format=latex")
    assert ("Mann-Whitney" in printed.out, "Mann-Whitney" in printed.err) == (False, True)
    assert "a label takes" in refused("table s label=a}b")
    assert "column, page or a length" in refused("table s width=wide")
