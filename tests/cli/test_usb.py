"""The unmodified program, through the real libftdi1 and libusb, against an emulated device."""
import json
import os
import signal

import pytest
from conftest import C202, MODELS, SANITIZED

TEST = ("test", "--model", C202, "--fixture", "usb")


def failures(result):
    return {m["name"]: m for m in result["measurements"] if m["outcome"] == "fail"}


@pytest.mark.parametrize("over_usb", [False, True])
@pytest.mark.parametrize("fault", [None, "idd=2.6mA", "data-stuck-low=3"])
def test_faults_are_found_by_measuring(station, fault, over_usb):
    faults = ["--fault", fault] if fault else []
    status = 1 if fault else 0
    if over_usb:
        result = station.json(*TEST, usb=["--model", C202, *faults], status=status)
        device, = station.usb_devices()
        assert device["violations"] == [] and not device["rails_on_at_exit"]
    else:
        result = station.json("test", "--model", C202, "--fixture", "sim", *faults, status=status)
    assert result["simulated"] and result["verdict"] == ("fail" if fault else "pass")
    if fault == "idd=2.6mA":
        assert failures(result)["idd"]["value"] == pytest.approx(0.0026, rel=0.003)
    if fault == "data-stuck-low=3":
        assert failures(result)["bus"]["detail"] == "DB3 (pin 10) is stuck low"
    assert not station.db.exists()


@pytest.mark.parametrize("trouble, words", [
    ("--unplugged", "no fixture is plugged in"),
    ("--forbidden", "udev rule"),
])
def test_a_fixture_that_cannot_be_opened_is_named(station, trouble, words):
    assert words in station.refuse(*TEST, usb=["--model", C202, trouble], status=3)
    assert station.json(*TEST, usb=["--model", C202, trouble], status=3)["verdict"] == "error"


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_powers_down_and_a_kill_is_left_to_the_watchdog(station, number):
    process, pid = station.start_at_first_pattern()
    os.kill(pid, number)
    killed = number == signal.SIGKILL
    assert process.wait(60) == (137 if killed else 3)
    device, = station.usb_devices()
    assert device["rails_on_at_exit"] == killed
    assert not device["rails_on_a_second_later"] and device["violations"] == []


@pytest.mark.parametrize("model", MODELS)
def test_every_model_passes_over_usb(station, model):
    result = station.json("test", "--model", model, usb=["--model", model])
    assert result["verdict"] == "pass" and station.usb_devices()[0]["violations"] == []


@pytest.mark.parametrize("trouble", ["short-reads", "status-packets"])
def test_odd_packets_are_normal(station, trouble):
    assert station.json(*TEST, usb=["--model", C202, "--trouble", trouble])["verdict"] == "pass"


def test_two_fixtures_are_told_apart_by_serial(station):
    bus = ["--model", C202, "--serial", "SIM-A", "--serial", "SIM-B"]
    assert "SIM-A" in station.refuse(*TEST, usb=bus, status=3)
    assert "choose one of" in station.refuse(*TEST[:-1], "usb:SIM-C", usb=bus, status=3)
    assert station.json(*TEST[:-1], "usb:SIM-B", usb=bus)["fixture"] == "SIM-B"
    assert [device["bulk_writes"] > 0 for device in station.usb_devices()] == [False, True]
    listed = station.json("fixture", "list", usb=bus)["fixtures"]
    assert sorted(fixture["serial"] for fixture in listed) == ["SIM-0001", "SIM-A", "SIM-B"]


@pytest.mark.parametrize("trouble, words", [("busy", "is busy"), ("wrong-chip", "FT2232C/D")])
def test_an_unusable_device_is_an_error(station, trouble, words):
    result = station.json(*TEST, usb=["--model", C202, "--trouble", trouble], status=3)
    assert result["verdict"] == "error" and words in result["error"]


def error_then_pass(station, bus, words):
    done = station.run(*TEST, "--repeat", 2, "--json", usb=["--model", C202, *bus], status=3)
    first, second = map(json.loads, done.stdout.splitlines())
    assert (first["verdict"], second["verdict"]) == ("error", "pass"), bus
    assert words in first["error"], bus
    assert station.usb_devices()[0]["violations"] == []


@pytest.mark.parametrize("trouble, words, stride", [
    ("unplug", "unplugged", 1), ("stall", "stalled", 1), ("silence", "did not answer", 11)])
def test_trouble_at_any_step_is_an_error_and_the_next_test_works(station, trouble, words, stride):
    station.run(*TEST, usb=["--model", C202])
    # The last write is the power-down, after the verdict is in.
    for at in range(1, station.usb_devices()[0]["bulk_writes"], 13 if SANITIZED else stride):
        error_then_pass(station, ["--trouble", trouble, "--at", at], words)


@pytest.mark.parametrize("transfer", [1, 11, 13, 14, 15, 30, 60])
def test_an_i2c_nack_is_an_error_and_the_next_test_works(station, transfer):
    error_then_pass(station, ["--fault", f"i2c-nack={transfer}"], "fixture")


@pytest.mark.parametrize("trouble, left_on", [("unplug", True), ("silence", False),
                                              ("stall", False)])
def test_the_rails_go_off_after_trouble(station, trouble, left_on):
    station.run(*TEST, usb=["--model", C202, "--trouble", trouble, "--at", 18], status=3)
    device, = station.usb_devices()
    assert left_on or not device["rails_on_at_exit"]
    assert not device["rails_on_a_second_later"]
