format: 1
name: C202ALBSBSW6WN55XAA
maker: Focus LCDs
title: 20 x 2 characters, blue STN, white backlight
revision: "1"
# The cover names the ST7066U and section 11 the SPLC780D; the sheet's figures serve for both.
controller: ST7066U
adapter: CHAR-1X16

display:
  type: character
  columns: 20
  rows: 2

electrical:
  bus: 8-bit
  pins: {RS: 4, RW: 5, E: 6, DB0: 7, DB1: 8, DB2: 9, DB3: 10, DB4: 11, DB5: 12, DB6: 13, DB7: 14}
  # Sections 4 and 9.
  vdd: {min: 4.7 V, nominal: 5.0 V, max: 5.3 V, absolute_max: 7.0 V}
  lcd_drive: {mode: below-vdd, min: 4.3 V, nominal: 4.5 V, max: 4.7 V, absolute_max: 7.0 V}
  idd: {typical: 2.0 mA, max: 2.5 mA, pattern: checkerboard}
  backlight: {current: 15 mA, max_current: 20 mA, min: 2.8 V, max: 3.3 V}
  # Section 10. The sheet gives no time for releasing the bus; 100 ns is our allowance.
  timing:
    cycle: 500 ns
    pulse: 300 ns
    address_setup: 100 ns
    data_setup: 60 ns
    hold: 10 ns
    read_pulse: 300 ns
    read_release: 100 ns
  # Section 11.2, at the rated oscillator. Modules as slow as 140 kHz have been reported.
  waits:
    power_on: 40 ms
    instruction: 39 us
    data: 43 us
    clear: 1.53 ms
    oscillator: {rated: 270 kHz, slowest: 140 kHz}
  failures:
    short: {class: major, clause: 14.2 note 1}
    function: {class: major, clause: 14.2 note 1}
    idd:
      class: major
      clause: section 9
      interpretation: the sheet gives supply current no class; we class it with the functional faults
    backlight:
      class: major
      clause: section 9 and 14.2 note 1
      interpretation: the cover says 5 V LED; we drive 15 mA and judge by the table's forward voltage

not_tested:
  - Input leakage and output levels under load
  - Viewing angle, contrast ratio and response time

# Section 14.2.
sampling:
  standard: mil-std-105e
  level: II
  aql: {major: 0.65, minor: 1.0}

criteria:
  rules:
    spots:
      title: Spot or dust
      kinds: [spot, bubble]
      class: minor
      clause: 14.2 note 3
      zone_b: passes-unless-harmful
      rows:
        - {when: size <= 0.10 mm, allow: any}
        - {when: 0.10 mm < size <= 0.20 mm, allow: 3}
        - {when: 0.20 mm < size <= 0.25 mm, allow: 2}
        - {when: 0.25 mm < size <= 0.30 mm, allow: 1}
        - {when: size > 0.30 mm, allow: 0}
    leakage: {title: Liquid crystal leaking, kinds: [leakage], class: major, clause: 14.2 note 1, allow: 0}
    no-display: {title: No display, kinds: [no-display], class: major, clause: 14.2 note 1, allow: 0}
    open-or-short:
      title: Line or dots missing, or lit when they should not be
      kinds: [missing-line, wrong-pattern]
      class: major
      clause: 14.2 note 1
      allow: 0
    contrast: {title: Dim display or ghosting, kinds: [contrast], class: major, clause: 14.2 note 2, allow: review}
  together:
    - rules: [spots]
      at_most: 2
      class: minor
      clause: 14.2 note 14
      interpretation: note 3 allows three small spots, but we let note 14's total govern
    - {rules: [spots], more_than_apart: 10 mm, class: minor, clause: 14.2 note 14}
