"""The unmodified program, through the real libftdi1 and libusb, against an emulated device."""
import os
import signal
import subprocess

import pytest
from conftest import C202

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


def start_at_first_pattern(station):
    """Returns the emulator's process, and lcdqc's process id."""
    station.open_lot()
    command = station.command("lot", "test", "L1", "--fixture", "usb", usb=["--model", C202])
    at = command.index("--") + 1
    command[at:at] = ["sh", "-c", 'echo $$; exec "$@"', "sh"]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                               env=station.env)
    pid = int(process.stdout.readline())
    assert any("backlight-current" in line for line in process.stdout)
    return process, pid


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_signal_powers_down_and_a_kill_is_left_to_the_watchdog(station, number):
    process, pid = start_at_first_pattern(station)
    os.kill(pid, number)
    killed = number == signal.SIGKILL
    assert process.wait(60) == (137 if killed else 3)
    device, = station.usb_devices()
    assert device["rails_on_at_exit"] == killed
    assert not device["rails_on_a_second_later"] and device["violations"] == []
