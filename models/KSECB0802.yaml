format: 1
name: KSECB0802
maker: Keen Side
title: 8 x 2 characters, STN or FSTN
revision: "1"
controller: AIP31066
adapter: CHAR-2X8

# Section 3.
display:
  type: character
  columns: 8
  rows: 2
  active_area: {width: 27.81 mm, height: 11.50 mm}
  viewing_area: {width: 38.00 mm, height: 16.00 mm}

electrical:
  bus: 8-bit
  pins: {RS: 4, RW: 5, E: 6, DB0: 7, DB1: 8, DB2: 9, DB3: 10, DB4: 11, DB5: 12, DB6: 13, DB7: 14}
  # Sections 7, 9 and 10-1.
  vdd: {min: 4.8 V, nominal: 5.0 V, max: 5.2 V, absolute_max: 7.0 V}
  lcd_drive: {mode: below-vdd, min: 4.5 V, nominal: 4.7 V, max: 4.9 V, absolute_max: 10.0 V}
  idd: {marginal_above: 0.6 mA, max: 1.0 mA, pattern: checkerboard}
  backlight: {current: 15 mA, min: 4.8 V, max: 5.2 V}
  # Section 10-2. The sheet gives no time for releasing the bus; 100 ns is our allowance.
  timing:
    cycle: 1200 ns
    pulse: 460 ns
    address_setup: 0 ns
    data_setup: 80 ns
    hold: 10 ns
    read_pulse: 480 ns
    read_release: 100 ns
  # Section 11, at the rated oscillator. Modules as slow as 140 kHz have been reported.
  waits:
    power_on: 40 ms
    instruction: 37 us
    data: 37 us
    clear: 1.52 ms
    oscillator: {rated: 270 kHz, slowest: 140 kHz}
  failures:
    short:
      class: critical
      clause: section 10-1
      interpretation: &hazard the sheet gives no defect a class; we class hazards as critical
    function:
      class: major
      clause: section 11
      interpretation: &functional the sheet gives no defect a class; we class functional faults as major
    idd:
      class: major
      clause: section 10-1
      interpretation: >-
        the sheet has 1.0 mA and 0.6 mA for two oscillators and does not say which is fitted;
        we fail over 1.0 mA, as major, and mark over 0.6 mA as marginal
    backlight: {class: major, clause: section 7, interpretation: *functional}

not_tested:
  - Backlight reverse current, colour and luminance, unless entered as measured values
  - Characters other than capitals and digits, so the character bank is not confirmed

# Section 15.
sampling:
  standard: mil-std-105e
  level: II
  aql: {critical: 0.10, major: 0.65, minor: 2.5}

criteria:
  rules:
    no-display: {title: No display, kinds: [no-display, missing-line], class: major, clause: section 11, allow: 0}
