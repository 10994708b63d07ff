# yaml-language-server: $schema=keelwatch.schema.json
# The values are examples: replace them, then run `keelwatch check`. Lengths are metres, or are written as 54 ft.
# Paths are relative to this file. The manual's config page lists every key.

# Leave the ship out if a pilot enters it on boarding.
ship:
  name: Example Star
  type: container # container tanker gas bulk general-cargo timber passenger ro-ro
  length: 300 # between perpendiculars
  beam: 48
  draughtFore: 13.8
  draughtAft: 14.0
  # blockCoefficient: 0.66   # assumed from the type if left out
  # transducerAboveKeel: 0
  # transducerFromBow: 20
  # antennaFromBow: 150      # without it the hull is taken to reach a length each way
# Leave the channel and the tide out to work from the sounder alone.
channel:
  name: Example approach
  # designShip: { length: 330, beam: 48, draught: 14.5 }
  reaches: # in order from the sea, each starting where the last one ends
    - name: Entrance
      line: [[32.683, -79.726], ["32 44.43 N", "79 50.67 W"]] # or a GPX, RTZ, GeoJSON or CSV file
      depth: 16.5 # below chart datum
      section: trench # open trench canal
      width: 244 # at the bottom
      bankSlope: 4 # horizontal per vertical
      outsideDepth: 9 # beside a trench
      bottom: sand # mud sand dense rock
      exposure: outer # outer inner
      # speedLimitKn: 14
      # surveyedDepths: survey.csv
      # design: { speedKn: 10, squat: 0.9 }

tide:
  constant: 0 # replace this line with the file
  # file: tides.csv              # a series, high and low waters, or harmonic constituents
  # unit: m                      # where the file does not say
  # timeZone: America/New_York   # likewise; or UTC-3
  # zeroAboveChartDatum: 0.89    # for harmonics, and for heights about mean sea level

conditions:
  waveHeight: 0.8 # significant; for outer reaches
  # waterDensity: 1025
  # currentKn: 1 # assumed while none is measured

rules:
  method: pianc # pianc nc-53-176
  # squatFormula: huuska
  # minClearance: 0.6

sources: # in order of priority
  - { name: plug, tcp: "127.0.0.1:10110" }
  # - { name: bridge, serial: /dev/ttyUSB0, baud: 4800 }   # a pilot plug runs at 38400
  # - { name: lan, udp: 10110 }
