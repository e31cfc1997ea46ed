"""The C202's RAM test as a plain pyftdi script would do it: one call for each change of pins.

The argument is the number of passes. It needs no waits between bytes, as USB is slow enough."""
import sys
import time

from board import BUFFERS, URL, Board
from pyftdi.gpio import GpioMpsseController

TO_MODULE, RS, RW, E, CONTROL = 0x02, 0x10, 0x20, 0x40, 0x00FA
MEMORIES = ((0x80, 80, 0xFF), (0x40, 64, 0x1F))

board = Board()
bus = GpioMpsseController()
bus.configure(URL + "1", direction=CONTROL, frequency=1e6)
bus.write(RW)
board.power(5.0)
board.switch(on=BUFFERS)


def write(select, byte):
    for strobe in (0, E, 0):
        bus.write(byte << 8 | TO_MODULE | select | strobe)


def read():
    bus.write(RS | RW | E)
    byte = bus.read()[0] >> 8
    bus.write(RS | RW)
    return byte


def start(address):
    board.switch()
    bus.write(TO_MODULE)
    bus.set_direction(0xFF00, 0xFF00)
    write(0, address)


time.sleep(0.05)
for code in (0x30, 0x30, 0x30, 0x38, 0x06):
    start(code)
    time.sleep(0.005)

errors = 0
for number in range(int(sys.argv[1])):
    for address, cells, mask in MEMORIES:
        values = [(cell, ~cell, cell >> 5)[number] & mask for cell in range(cells)]
        start(address)
        for value in values:
            write(RS, value)
        start(address)
        bus.set_direction(0xFF00, 0)
        bus.write(RS | RW)
        errors += sum(read() & mask != value for value in values)
print(errors)
