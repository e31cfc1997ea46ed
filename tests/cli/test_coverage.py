"""Every fault on every model, and the good units, as docs/coverage.md reports them."""
import pytest
from conftest import MODELS, ROOT, SANITIZED, TFT


@pytest.mark.parametrize("model", MODELS)
def test_no_fault_escapes_and_no_good_unit_fails(station, model):
    size = ["--seeds", 1, "--good-units", 20] if SANITIZED else []
    report = station.json("coverage", "--model", model, *size)
    assert len(report["faults"]) >= 16
    assert all(row["escapes"] == row["misnamed"] == 0 for row in report["faults"])
    assert all(row["false_failures"] == row["violations"] == 0 for row in report["good_units"])
    if SANITIZED:
        return
    assert {row["units"] for row in report["good_units"]} == {100 if model == TFT else 1000}
    table = [[cell.strip(" `") for cell in line.split("|")[1:-1]]
             for line in (ROOT / "docs/coverage.md").read_text().splitlines() if line[:1] == "|"]
    column = table[0].index(model)
    for line in table[2:]:
        found = [str(row["injected"]) for row in report["faults"] if row["fault"] == line[0]]
        assert line[column] == (" + ".join(found) or "-"), line[0]
