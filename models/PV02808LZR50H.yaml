format: 1
name: PV02808LZR50H
maker: Kingtech
title: 2.8 inch TFT, 240 x 320
revision: "1"
controller: ST7789V
adapter: TFT-50

# Section 2. The glass is normally black, which usually needs inversion on; to confirm on a real unit.
display:
  type: colour
  columns: 240
  rows: 320
  inverted: yes
  active_area: {width: 43.2 mm, height: 57.6 mm}

electrical:
  # Section 4. RS is DCX/SCL, RW is /RD, and E is /WR.
  pins:
    {DB0: 16, DB1: 17, DB2: 18, DB3: 19, DB4: 20, DB5: 21, DB6: 22, DB7: 23,
     RESET: 40, RW: 41, CS1: 42, E: 43, RS: 44, SDI: 45, SDO: 46}
  # Sections 5, 6 and 8. The adapter joins VCI and IOVCC.
  vdd: {min: 2.5 V, nominal: 2.8 V, max: 3.3 V, absolute_max: 4.6 V}
  lcd_drive: {mode: internal}
  # The chip maker's ID. A module maker may have programmed another.
  settings: {id: "858552"}
  idd: {typical: 7.0 mA, max: 10 mA, pattern: white}
  backlight: {current: 80 mA, min: 2.9 V, max: 3.5 V}
  # Sections 7.1 and 7.3. Every parallel read is timed as a RAM read, the slowest kind.
  timing:
    cycle: 66 ns
    pulse: 15 ns
    pulse_gap: 15 ns
    address_setup: 15 ns
    data_setup: 10 ns
    hold: 10 ns
    read_pulse: 355 ns
    read_cycle: 450 ns
    read_release: 90 ns
    serial_write_cycle: 66 ns
    serial_read_cycle: 150 ns
  # Section 7.5.
  waits: {power_on: 0 ms, reset_pulse: 10 us, after_reset: 5 ms, wake: 120 ms}
  failures:
    short: {class: critical, clause: 11.3 item 12}
    function: {class: critical, clause: 11.3 item 12}
    idd: {class: critical, clause: 11.3 item 12}
    backlight: {class: critical, clause: 11.3 item 10}

not_tested:
  - DB8 to DB17, and so the 9, 16 and 18-bit interfaces; the fixture has 8 data lines
  - The RGB interface and the 3-line serial interface
  - The touch panel pins
  - IOVCC below 2.5 V

# Section 11.1.2.
sampling:
  standard: iso-2859-1
  level: II
  aql: {critical: 0.40, major: 0.65, minor: 1.5, total: 1.5}

criteria:
  rules:
    no-display: {title: No display, kinds: [no-display, missing-line], class: critical, clause: 11.3 item 12, allow: 0}
