format: 1
name: DISPLAYTECH-128X64
maker: Displaytech
title: 128 x 64 dots, STN or FSTN
revision: "1"
controller: KS0108B
adapter: GFX-1X20

# Physical data. The active area follows from the dot pitch and size.
display:
  type: graphic
  columns: 128
  rows: 64
  active_area: {width: 66.52 mm, height: 33.24 mm}
  viewing_area: {width: 73.4 mm, height: 38.8 mm}

electrical:
  pins:
    {RS: 4, RW: 5, E: 6, DB0: 7, DB1: 8, DB2: 9, DB3: 10, DB4: 11, DB5: 12, DB6: 13, DB7: 14,
     CS1: 15, CS2: 16, RESET: 17}
  # Absolute maximum ratings and DC characteristics. V0 comes to -3.5 V.
  vdd: {min: 4.5 V, nominal: 5.0 V, max: 5.5 V, absolute_max: 7.0 V}
  lcd_drive: {mode: below-vdd, min: 8.0 V, nominal: 8.5 V, max: 9.0 V, absolute_max: 19.0 V}
  idd: {typical: 2.02 mA, max: 6 mA, pattern: checkerboard}
  backlight: {current: 500 mA, max_current: 840 mA, min: 3.0 V, max: 4.6 V}
  # AC characteristics. The sheet gives no time for releasing the bus; 100 ns is our allowance.
  timing:
    cycle: 1000 ns
    pulse: 450 ns
    pulse_gap: 450 ns
    address_setup: 140 ns
    data_setup: 200 ns
    hold: 10 ns
    read_pulse: 450 ns
    read_release: 100 ns
  # Only the reset pulse is the sheet's. Busy is three clocks at 250 kHz, and 6 ms after reset is
  # what drivers in the field wait.
  waits: {power_on: 1 ms, reset_pulse: 1 us, after_reset: 6 ms, instruction: 12 us, data: 12 us}
  failures:
    short: {class: major, clause: quality guarantee}
    function: {class: major, clause: quality guarantee}
    idd: {class: major, clause: DC characteristics}
    backlight:
      class: major
      clause: backlight information
      interpretation: the sheet gives no lowest forward voltage; we take under 3.0 V to be a shorted LED

not_tested:
  - The module's own -5 V output (pin 18); the fixture supplies V0
  - An EL backlight, which the fixture does not drive
  - Viewing angle, contrast ratio and response time

# Quality guarantee.
sampling:
  standard: mil-std-105e
  level: II
  aql: {major: 0.40, minor: 1.5}

criteria:
  rules:
    no-display: {title: No display, kinds: [no-display, missing-line], class: major, clause: quality guarantee, allow: 0}
