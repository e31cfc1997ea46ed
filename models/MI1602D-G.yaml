format: 1
name: MI1602D-G
maker: Multi-Inno
title: 16 x 2 characters, reflective FSTN, chip on glass
revision: "1"
controller: ST7032
adapter: COG-19

# Section 3.
display:
  type: character
  columns: 16
  rows: 2
  cell_rows: 7
  active_area: {width: 56.20 mm, height: 10.80 mm}
  viewing_area: {width: 60.20 mm, height: 16.60 mm}

electrical:
  pins:
    {RESET: 1, RS: 2, CS1: 3, RW: 4, E: 5,
     DB0: 6, DB1: 7, DB2: 8, DB3: 9, DB4: 10, DB5: 11, DB6: 12, DB7: 13}
  # Sections 4 and 9.
  vdd: {min: 2.7 V, nominal: 3.0 V, max: 4.5 V, absolute_max: 7.0 V}
  # To confirm on a real unit. No booster capacitor has a pin, so we take VOUT to be external, at
  # the 6.5 V of section 10.2. "lcd_drive: {mode: internal}" turns the booster on instead.
  lcd_drive: {mode: above-ground, min: 2.7 V, nominal: 6.5 V, max: 7.0 V, absolute_max: 7.0 V}
  # Also to confirm: the sheet gives no contrast setting. These aim at about 6.3 V on the glass.
  settings: {follower_ratio: 5, contrast: 48}
  idd: {typical: 160 uA, max: 230 uA, pattern: checkerboard}
  # Section 8.2. Data is valid only 500 ns into a read, far later than the shortest pulse. The bus is
  # released after 300 ns at the earliest, with no latest; we allow twice that.
  timing:
    cycle: 400 ns
    pulse: 200 ns
    pulse_gap: 150 ns
    address_setup: 20 ns
    data_setup: 100 ns
    hold: 40 ns
    read_pulse: 500 ns
    read_release: 600 ns
  # Section 8.1 at 380 kHz; section 9 allows 350 kHz. The reset pulse is our allowance.
  waits:
    power_on: 0 ms
    reset_pulse: 1 ms
    after_reset: 40 ms
    wake: 200 ms
    instruction: 26.3 us
    data: 26.3 us
    clear: 1.08 ms
    oscillator: {rated: 380 kHz, slowest: 350 kHz}
  failures:
    short: {class: display-major, clause: section 12}
    function: {class: display-major, clause: section 12}
    idd:
      class: display-major
      clause: section 9
      interpretation: >-
        the limit is stated with the booster on, and we apply it with VOUT supplied;
        the sheet gives current no class, and we class it with shorts

not_tested:
  - The current into VOUT
  - Icon RAM, and the serial interfaces
  - Viewing angle and response time

# Section 12.
sampling:
  standard: iso-2859-1
  level: II
  aql: {appearance-major: 1.0, appearance-minor: 2.5, display-major: 1.0, display-minor: 2.5}

criteria:
  rules:
    no-display: {title: No display, kinds: [no-display, missing-line], class: display-major, clause: appendix B, allow: 0}
