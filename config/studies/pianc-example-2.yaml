# Example 2 of PIANC's preliminary guide to approach channels: the first example, a bend and a second leg.
# The block coefficient, bank slope, sediment and position are ours: the guide gives none.
name: PIANC example 2
method: pianc
lanes: 1
exposure: outer
speedKn: 10
waterDepth: 23 # at high water
tide: { highWater: 5, lowWater: 0.5, windowH: 1.6 }
seabedDepth: 12
bankSlope: 4
wind: { speedKn: 25, fromDeg: 90 }
current: { speedKn: 2, setDeg: 45 } # the top of the class that the guide uses
bend: { radiusLengths: 6.8, sweptBeams: 1.26, windHelps: true }
waveHeight: 0.8
aids: moderate
bottomSurface: smooth-soft
banks: sloping
nc: { sediment: sand }
start: [0, 0]
legs:
  - { name: First leg, length: 10 NM, courseDeg: 0 }
  - { name: Second leg, length: 5 NM, courseDeg: 315 }
ships:
  - {
      name: Ore carrier,
      length: 300,
      beam: 50,
      draught: 20,
      blockCoefficient: 0.85,
      manoeuvrability: moderate,
      cargoHazard: low,
    }
