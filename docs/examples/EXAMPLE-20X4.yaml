# An invented module: its maker, figures and clauses come from no datasheet.
format: 1
name: EXAMPLE-20X4
maker: Example Displays
title: 20 x 4 characters, invented for the manual
revision: "1"
controller: HD44780
adapter: CHAR-1X16

display:
  type: character
  columns: 20
  rows: 4
  active_area: {width: 70.4 mm, height: 20.8 mm}

electrical:
  pins: {RS: 4, RW: 5, E: 6, DB0: 7, DB1: 8, DB2: 9, DB3: 10, DB4: 11, DB5: 12, DB6: 13, DB7: 14}
  vdd: {min: 4.5 V, nominal: 5.0 V, max: 5.5 V, absolute_max: 7.0 V}
  lcd_drive: {mode: below-vdd, min: 4.2 V, nominal: 4.5 V, max: 4.8 V, absolute_max: 10 V}
  idd: {typical: 2.0 mA, max: 4.0 mA, pattern: checkerboard}
  backlight: {current: 40 mA, max_current: 60 mA, min: 2.9 V, max: 3.3 V}
  timing:
    cycle: 1000 ns
    pulse: 450 ns
    address_setup: 60 ns
    data_setup: 195 ns
    hold: 20 ns
    read_pulse: 450 ns
    read_release: 100 ns
  waits:
    power_on: 40 ms
    instruction: 39 us
    data: 43 us
    clear: 1.53 ms
    oscillator: {rated: 270 kHz, slowest: 140 kHz}
  failures:
    short: {class: major, clause: "5.1"}
    function: {class: major, clause: "5.1"}
    idd: {class: major, clause: "3.2"}
    backlight: {class: major, clause: "3.3"}

not_tested:
  - Viewing angle and response time

sampling:
  standard: iso-2859-1
  level: II
  aql: {major: 0.65, minor: 2.5}

viewing:
  - Office light, with the eyes 30 cm from the glass.

delivery:
  model: {title: No other model is mixed in, clause: "4.1", if_wrong: reject}

criteria:
  measures:
    into: {title: extent in from the edge, unit: mm}
  dimensions:
    T: {title: glass thickness, value: 1.1 mm}
  rules:
    function:
      title: Missing line, wrong pattern or no display
      kinds: [missing-line, wrong-pattern, no-display]
      class: major
      clause: "5.1"
      allow: 0
    spots:
      title: Spot
      kinds: [spot]
      class: minor
      clause: "5.2"
      zone_b: passes
      rows:
        - {when: size <= 0.10 mm, allow: any}
        - {when: 0.10 mm < size <= 0.25 mm, allow: 2}
    lines:
      title: Line or scratch
      kinds: [line, scratch]
      class: minor
      clause: "5.3"
      zone_b: passes
      rows:
        - {when: width <= 0.03 mm, allow: any}
        - {when: [0.03 mm < width <= 0.05 mm, length <= 3 mm], allow: 2}
        - {when: width > 0.05 mm, as: spots}
    chips:
      title: Chip at an edge
      kinds: [chip]
      class: minor
      clause: "5.4"
      rows: [{when: into <= T/2, allow: any}]
    rainbow: {title: Rainbow, kinds: [rainbow], class: minor, clause: "5.5", allow: review}
  together:
    - {rules: [spots, lines], more_than_apart: 5 mm, class: minor, clause: "5.6"}
