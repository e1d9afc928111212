"""`names=`, the printed names, and the keys that a study keeps."""

import json
from pathlib import Path

import openpyxl
import pytest

import psobench
from psobench.config.catalog import Catalog

pytestmark = pytest.mark.usefixtures("studies")


def found(cli, line):
    [comparison] = json.loads(cli(f"stats {line} format=json").out)["comparisons"]
    return comparison


@pytest.mark.parametrize("names", ["names={pso:Ours,de:pso}", "names=pso:Ours names=de:pso"])
def test_new_names_hold_everywhere_and_change_no_number(cli, names):
    before, after = found(cli, "s algos=de,pso control=de"), found(cli, f"s {names} algos=pso,Ours control=pso")
    assert (after["algorithms"], after["control"]) == (["pso", "Ours"], "pso")
    assert [cell["mean"] for cell in after["measures"]] == [cell["mean"] for cell in before["measures"]]
    assert "Ours" in after["conclusions"][0]
    assert "Ours: Clerc" in cli(f"table s {names}").out


def test_a_method_is_renamed_with_its_settings_or_one_label_alone(cli):
    renamed = psobench.compare("swept", names={"pso": "P", "pso(c1=2.1, swarm_size=5)": "Tiny"})
    assert renamed.algorithms[:2] == ["Tiny", "P(c1=2.1, swarm_size=10)"]
    assert "Sensitivity of P(c1=3.5) to swarm_size" in repr(renamed.table("sensitivity"))
    assert renamed.stats(control="P(c1=2.1, swarm_size=10)").to_dict()["comparisons"][0]["control"].startswith("P(")


def test_names_that_cannot_be(refused):
    assert "Did you mean lshade" in refused("table s names=lshad:L")
    assert "the control, pso, has no results here" in refused("table s algos=de,lshade control=pso")
    assert "pool their results" in refused("table s names=pso:de")


def test_documents_have_the_printed_names(cli):
    assert "L-SHADE" in cli("table s format=latex control=L-SHADE").out
    assert "L-SHADE" not in cli("table s format=csv").out
    assert "& PSO & de & L-SHADE" in cli("table s format=latex names=de:de").out
    assert "& pso & PSO &" in cli("table s format=latex names=de:PSO").out
    assert all("printed_name" in Catalog().about("algo", name) for name in psobench.list_algorithms())


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_study_keeps_its_keys_and_the_command_line_wins(cli, encoding):
    Path("s/analysis.yaml").write_text("names: {pso: NO, de: Über, absent: X}\r\ncontrol: NO\r\nalpha:\r\n", encoding)
    assert (found(cli, "s")["algorithms"], found(cli, "s")["control"]) == (["NO", "Über", "lshade"], "NO")
    changed = found(cli, "s names=de:D control=null")
    assert (changed["algorithms"], changed["control"]) == (["NO", "D", "lshade"], None)
    assert "There is no control" in " ".join(found(cli, "s algos=de,lshade")["notes"])
    assert "analysis.yaml sets names and control" in cli("table s").err


def test_a_misspelt_kept_control_is_refused_even_with_algos(refused):
    Path("s/analysis.yaml").write_text("control: pos")
    assert "analysis.yaml" in refused("stats s algos=de,lshade")


@pytest.mark.parametrize("text", ["contrl: pso", "- pso", "names: [a", "alpha: 7", "algos: &a [*a]", "width: [1]"])
def test_a_faulty_file_is_named(refused, text):
    Path("s/analysis.yaml").write_text(text)
    assert "analysis.yaml: " in refused("table s")


def test_a_workbook_has_numbers_and_no_formula(cli, refused):
    cli("table s out=t.xlsx", "names=pso:=1+1", "caption==2+2")
    sheet, frame = openpyxl.load_workbook("t.xlsx").active, psobench.compare("s").table().to_frame()
    assert (sheet["B1"].value, sheet["B2"].value) == ("=1+1", pytest.approx(frame["pso"]["f01"], rel=1e-15))
    assert {cell.data_type for row in sheet.iter_rows() for cell in row} == {"s", "n"}
    for line in ("table s", "stats test=complexity algos=pso"):
        assert "needs out=" in refused(f"{line} format=xlsx")
