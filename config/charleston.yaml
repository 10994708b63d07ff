# An illustration, not for navigation. The depths are the US Army Corps of Engineers' project depths for Charleston;
# the centre line joins NOAA current stations, and the ship, banks and design values are made up.
ship:
  name: Example Star
  type: container
  length: 300
  beam: 48
  draughtFore: 14.5
  draughtAft: 14.5
  blockCoefficient: 0.71
  transducerFromBow: 20
  antennaFromBow: 150
  slowingKnPerMin: 1

channel:
  name: Charleston approach (illustrative)
  designShip: { length: 330, beam: 48, draught: 14.5 }
  reaches:
    - name: Fort Sumter Range
      line: [[32.6830, -79.7260], [32.7405, -79.8445]]
      depth: 54 ft
      section: trench
      width: 800 ft
      bankSlope: 4
      outsideDepth: 10
      bottom: sand
      exposure: outer
      design: { speedKn: 11, squat: 1.1 }
    - name: Rebellion Reach
      line: [[32.7405, -79.8445], [32.7663, -79.8733]]
      depth: 52 ft
      section: trench
      width: 800 ft
      bankSlope: 4
      outsideDepth: 11
      bottom: sand
      exposure: inner
      design: { speedKn: 10, squat: 0.9 }
    - name: Bennis Reach
      line: [[32.7663, -79.8733], [32.7822, -79.9108]]
      depth: 52 ft
      section: trench
      width: 700 ft
      bankSlope: 4
      outsideDepth: 11
      bottom: mud
      exposure: inner
      design: { speedKn: 10, squat: 0.9 }
    - name: Horse Reach
      line: [[32.7822, -79.9108], [32.7862, -79.9150]]
      depth: 52 ft
      section: trench
      width: 800 ft
      bankSlope: 4
      outsideDepth: 10
      bottom: mud
      exposure: inner
      speedLimitKn: 9.5
      design: { speedKn: 9, squat: 0.7 }
    - name: Hog Island Reach
      line: [[32.7862, -79.9150], [32.8118, -79.9120]]
      depth: 52 ft
      section: trench
      width: 700 ft
      bankSlope: 4
      outsideDepth: 10
      bottom: mud
      exposure: inner
      speedLimitKn: 9.5
      design: { speedKn: 9, squat: 0.4 }

tide:
  # The largest constituents of NOAA station 8665530: metres, and Greenwich phases in degrees.
  zeroAboveChartDatum: 0.89
  harmonics:
    - { name: M2, amplitude: 0.767, phase: 10.1 }
    - { name: N2, amplitude: 0.175, phase: 354.9 }
    - { name: S2, amplitude: 0.116, phase: 36.0 }
    - { name: K1, amplitude: 0.105, phase: 198.4 }
    - { name: O1, amplitude: 0.079, phase: 202.0 }

conditions:
  waveHeight: 0.8

sources:
  - { name: plug, tcp: "127.0.0.1:10110" }
