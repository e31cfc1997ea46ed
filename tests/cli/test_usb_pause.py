"""An operator who takes a minute over a pattern, in real time and over emulated USB."""
import time

from conftest import ALL_RIGHT, SANITIZED


def test_a_long_pause_at_a_pattern_is_normal(station):
    process, _ = station.start_at_first_pattern()
    time.sleep(3 if SANITIZED else 60)
    output, _ = process.communicate(ALL_RIGHT, timeout=60)
    assert process.returncode == 0 and "Unit 1: PASS" in output
    assert station.usb_devices()[0]["violations"] == []
