"""Calibration, self-test, adapters, pictures, and the pin tables of docs/fixture.md."""
import re
import time

import pytest
from conftest import ALL_RIGHT, C202, MODELS, ROOT

SIM = ("--fixture", "sim")


def idd(result):
    return next(m["value"] for m in result["measurements"] if m["name"] == "idd")


def test_calibration_corrects_the_reading_and_is_recorded(station):
    test = ("test", "--model", C202, *SIM, "--fault", "idd=2.4mA")
    before = station.json(*test)
    station.run("fixture", "calibrate", *SIM)
    after = station.json(*test)
    assert before["calibration"] is None and after["calibration"] is not None
    assert idd(after) == pytest.approx(idd(before) / 1.0008, rel=2e-4)
    assert after["adapter"].startswith("CHAR-1X16") and after["adapter_insertions"] == 1


def test_a_lot_needs_a_calibrated_fixture(station):
    station.run("lot", "open", "--model", C202, "--supplier", "S", "--lot", "L", "--quantity", 2,
                "--simulated")
    assert "never been calibrated" in station.refuse("lot", "test", "L", status=3)


def test_an_overdue_calibration_blocks_until_it_is_overridden(station):
    station.open_lot()
    assert "only an overdue" in station.refuse("fixture", "override", "SIM-0001", "--reason", "x")
    station.run("fixture", "calibrate", *SIM, "--valid-days", 0)
    time.sleep(0.01)
    assert "was due" in station.refuse("lot", "test", "L1", status=3)
    assert "was due" in station.refuse("test", "--model", C202, *SIM, status=3)
    station.run("fixture", "override", "SIM-0001", "--reason", "reference load is away")
    station.run("lot", "test", "L1", stdin=ALL_RIGHT)
    assert "OVERDUE" in station.run("lot", "status", "L1").stdout


def test_a_failed_calibration_lists_the_lots_since_the_last_good_one(station):
    for number in ("before", "after"):
        station.open_lot(number)
        station.run("fixture", "calibrate", *SIM)
        station.run("lot", "test", number, stdin=ALL_RIGHT)
    failed = station.json("fixture", "calibrate", *SIM, "--fault", "shunt-drift", status=1)
    assert [lot["lot"] for lot in failed["lots_to_review"]] == ["after"]
    assert "failed its last" in station.refuse("lot", "test", "after", status=3)
    assert "only an overdue" in station.refuse("fixture", "override", "SIM-0001", "--reason", "x")


def test_a_unit_left_in_the_socket_is_no_failed_calibration(station):
    line = station.refuse("fixture", "calibrate", usb=["--model", "PV02808LZR50H"], status=3)
    assert "empty the socket" in line and station.usb_devices()[0]["violations"] == []


@pytest.mark.parametrize("fault, check", [
    ("dead-watchdog", "watchdog"), ("shunt-drift", "reference-load"),
    ("data-stuck-low=2", "data-lines")])
def test_the_self_test_finds_a_faulty_fixture(station, fault, check):
    assert station.json("fixture", "selftest", *SIM)["verdict"] == "pass"
    result = station.json("fixture", "selftest", *SIM, "--fault", fault, status=1)
    assert [m["name"] for m in result["measurements"] if m["outcome"] == "fail"] == [check]


def test_one_pin_failing_on_three_units_demands_a_self_test(station):
    station.open_lot(quantity=100)
    for bit in (1, 3, 3, 3):
        station.run("lot", "test", "L1", "--fault", f"data-open={bit}", stdin="y\n", status=1)
    assert "pin 10 has failed on three" in station.refuse("lot", "test", "L1", status=3)
    station.run("fixture", "selftest", *SIM)
    assert "suspect" in station.refuse("lot", "close", "L1", "--stop-early", "four fail")
    station.run("fixture", "selftest", *SIM, "--model", C202)
    station.run("lot", "test", "L1", stdin=ALL_RIGHT)


@pytest.mark.parametrize("fault", ["control-stuck-low=E", "backlight-open"])
def test_a_worn_contact_with_no_named_pin_is_suspect_too(station, fault):
    station.open_lot(quantity=100)
    for _ in range(3):
        station.run("lot", "test", "L1", "--fault", fault, stdin="y\n", status=1)
    assert "three units in a row" in station.refuse("lot", "test", "L1", status=3)


def test_a_failed_check_stands_until_it_is_repeated_and_holds_the_lot(station):
    station.open_lot(quantity=1)
    station.run("lot", "test", "L1", stdin=ALL_RIGHT)
    station.run("fixture", "selftest", *SIM, "--fault", "shunt-drift", status=1)
    station.run("fixture", "selftest", *SIM, "--model", C202)
    again = ("lot", "test", "L1", "--unit", 1, "--reason", "fixture repaired")
    assert "empty socket" in station.refuse(*again, status=3)
    station.run("fixture", "selftest", *SIM)
    assert "test those again" in station.refuse("lot", "close", "L1")
    station.run(*again)
    station.run("lot", "close", "L1")


def test_no_current_at_all_is_never_a_pass(station):
    assert "draws no current" in station.refuse("test", "--model", C202, *SIM, "--fault",
                                                "idd=0.1uA", status=3)


def test_an_adapter_is_programmed_and_keeps_its_type(station):
    program = ("fixture", "adapter", *SIM, "--serial", "A-7", "--model")
    assert "A-7 is of type CHAR-1X16" in station.run(*program, C202).stdout
    assert "--change-type" in station.refuse(*program, "PV02808LZR50H")
    assert "TFT-50" in station.run(*program, "PV02808LZR50H", "--change-type").stdout


def test_a_glass_fault_shows_only_in_the_pictures(station):
    for folder, fault in (("good", []), ("bad", ["--fault", "glass-missing-line"])):
        station.run("test", "--model", C202, *SIM, "--pictures", folder, *fault)
        expected, simulated = ((station.folder / folder / f"all-on-{which}.png").read_bytes()
                               for which in ("expected", "simulated"))
        assert expected[1:4] == b"PNG" and (expected == simulated) == (not fault)


def doc_rows(heading):
    section = (ROOT / "docs/fixture.md").read_text().split(f"## {heading}\n")[1].split("\n## ")[0]
    return [[cell.strip(" `") for cell in line.split("|")[1:-1]]
            for line in section.splitlines() if line.startswith("|")]


def test_the_board_table_agrees_with_the_code():
    header = (ROOT / "fixtures/board.h").read_text()
    pins = {f"{name[:2]}{bit}": name
            for name, bit in re.findall(r"\b([AB][CD]_\w+) = 1 << (\d)", header)}
    assert len(pins) == 23
    assert {row[0]: row[1] for row in doc_rows("Board pins")[2:] if row[1]} == pins
    addresses = re.findall(r"I2C_\w+ = (0x\w+)", header)
    assert addresses == [row[0] for row in doc_rows("I2C parts")[2:]]


@pytest.mark.parametrize("model", MODELS)
def test_the_adapter_table_agrees_with_the_model(model):
    text = (ROOT / "models" / f"{model}.yaml").read_text()
    pins = dict(re.findall(r"(\w+): (\d+)", re.search(r"pins:\s*{(.*?)}", text, re.S)[1]))
    header, _, *rows = doc_rows("Adapters")
    column = header.index(re.search(r"^adapter: (\S+)", text, re.M)[1])
    signals = {row[0]: row[column] for row in rows if re.fullmatch(r"[A-Z]+\d?", row[0])}
    assert {name: pin for name, pin in signals.items() if pin != "-"} == pins
