"""Programs that we did not write check the simulator and the bytes on the wires."""
import re
import subprocess
import sys

from conftest import BUILD, ROOT, TFT


def test_pyftdi_reads_both_ids(station):
    done = subprocess.run([BUILD / "lcdqc-usb-sim", "--model", TFT, "--", sys.executable,
                           ROOT / "tests/witness/read_ids.py"], capture_output=True, text=True)
    assert done.stdout.split() == ["5449", "2281", "858552"], done.stderr


def decode(station, duration, downsample, decoder, annotation):
    station.run("test", "--model", TFT, "--fixture", "sim", "--trace", "t.vcd",
                "--trace-for", duration)
    return subprocess.run(
        ["sigrok-cli", "-I", f"vcd:compress=3000:downsample={downsample}", "-i", "t.vcd",
         "-P", decoder, "-A", annotation],
        cwd=station.folder, capture_output=True, text=True, check=True).stdout


def test_sigrok_finds_the_i2c_bytes(station):
    text = decode(station, "12ms", 10, "i2c:scl=scl:sda=sda",
                  "i2c=address-write:address-read:data-write:data-read")
    found = " ".join(f"{kind[0]}{way[0]}{byte}" for kind, way, byte in
                     re.findall(r"(Address|Data) (write|read): (\w\w)", text))
    assert "Aw40 Dw3E Ar40 Dr54 Dr49" in found
    assert "Aw50 Dw00 Ar50 " + " ".join(f"Dr{byte:02X}" for byte in b"LQA1TFT-50") in found
    assert "Aw60 Dw40 Dw87 Dw4B" in found  # 2.8 V is step 1867


def test_sigrok_finds_the_spi_bytes(station):
    text = decode(station, "263ms", 4, "spi:clk=sck:mosi=mosi:miso=miso:cs=cs1",
                  "spi=mosi-transfer:miso-transfer")
    transfers = [line.split(": ")[1].strip() for line in text.splitlines()]
    sent = iter(transfers)
    assert all(wanted in sent for wanted in ("04 00 00 00", "11", "36 00", "3A 66", "21", "29"))
    assert "FF 42 C2 A9" in transfers  # 85 85 52, one dummy clock late
    assert "FF 9C" in transfers
    assert any(transfer.startswith("2C B4 1C 1C 3C 38 A4") for transfer in transfers)
