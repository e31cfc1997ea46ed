"""Compares the product with the reference tables in $LCDQC_REFERENCE."""
import csv
import os
from pathlib import Path

SAMPLING = Path(os.environ["LCDQC_REFERENCE"]) / "sampling"


def rows(name):
    with open(SAMPLING / name, newline="") as file:
        return list(csv.DictReader(file))


def test_table_one_at_both_ends_of_every_row(station):
    for row in rows("code_letters.csv"):
        for size in (row["lot_min"], row["lot_max"] or "100000000"):
            for level in list(row)[2:]:
                plan = station.json("plan", "--lot-size", size, "--level", level, "--aql", "1.0")
                assert plan["code_letter"] == row[level], (size, level)
