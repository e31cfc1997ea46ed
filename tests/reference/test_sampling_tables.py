"""Compares the product with every cell of the reference tables in $LCDQC_REFERENCE."""
import csv
import json
import os
import subprocess
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from conftest import BUILD

SAMPLING = Path(os.environ["LCDQC_REFERENCE"]) / "sampling"


def rows(name):
    with open(SAMPLING / name, newline="") as file:
        return list(csv.DictReader(file))


def cells(name):
    found = defaultdict(list)
    for row in rows(name):
        found[row["severity"], row["code_letter"], row["aql"]].append(row)
    return found


def stages(tables, kind, cell):
    lines = tables[kind][cell]
    if "sample_size" in lines[0]:
        return [{"n": int(line["sample_size"]), "ac": int(line["ac"]), "re": int(line["re"])}
                for line in lines]
    if lines[0]["action"].startswith("use_"):
        return stages(tables, lines[0]["action"][4:], cell)
    return [{"n": int(line["stage_sample_size"]), "re": int(line["cum_re"]),
             "ac": None if line["cum_ac"] == "#" else int(line["cum_ac"])} for line in lines]


def plans(option_lists):
    def plan(options):
        return json.loads(subprocess.check_output([BUILD / "lcdqc", "plan", "--json", *options]))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(plan, option_lists))


def test_table_one_at_both_ends_of_every_row():
    cases = [(size, level, row[level]) for row in rows("code_letters.csv")
             for size in (row["lot_min"], row["lot_max"] or "100000000") for level in list(row)[2:]]
    found = plans(["--lot-size", size, "--level", level, "--aql", "1"] for size, level, _ in cases)
    assert [plan["code_letter"] for plan in found] == [letter for _, _, letter in cases]


@pytest.mark.parametrize("standard, kind", [
    ("mil-std-105e", "single"), ("mil-std-105e", "double"), ("mil-std-105e", "multiple"),
    ("iso-2859-1", "single")])
def test_every_cell(standard, kind):
    tables = {name: cells(name + ".csv") for name in ("single", "double", "multiple")}
    if standard == "iso-2859-1":
        tables["single"].update(cells("iso_2859_1_single_reduced.csv"))
    assert len(tables[kind]) == 3 * 16 * 26
    found = plans(["--standard", standard, "--type", kind, "--severity", severity,
                   "--code-letter", letter, "--aql", aql] for severity, letter, aql in tables[kind])
    arrows = {(row["table"], row["code_letter"], row["aql"]): row["plan_letter"]
              for row in rows("single_arrows.csv")}
    for cell, plan in zip(tables[kind], found):
        assert plan["stages"] == stages(tables, kind, cell), cell
        table = "iso_reduced" if (standard, cell[0]) == ("iso-2859-1", "reduced") else cell[0]
        assert plan["plan_letter"] == (arrows[(table, *cell[1:])] or cell[1]), cell
