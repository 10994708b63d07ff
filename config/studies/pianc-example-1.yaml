# Example 1 of PIANC's preliminary guide to approach channels: one straight lane, used around high water.
# The block coefficient, bank slope, sediment and position are ours: the guide gives none.
name: PIANC example 1
method: pianc
lanes: 1
exposure: outer
speedKn: 10
waterDepth: 23 # at high water; the guide first tries 22
tide: { highWater: 5, lowWater: 0.5, windowH: 1 }
seabedDepth: 12
bankSlope: 4
crossWindKn: 25
crossCurrentKn: 1.1
alongCurrentKn: 1.1
waveHeight: 0.8
aids: moderate
bottomSurface: smooth-soft
banks: sloping
nc: { sediment: sand }
start: [0, 0]
legs:
  - { name: First leg, length: 10 NM, courseDeg: 0 }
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
