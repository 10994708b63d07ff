# A made-up entrance channel. The manual's design page works it through by NC 53-176.
name: NC example
method: nc-53-176
exposure: outer
speedKn: 8
seabedDepth: 6.3
bankSlope: 5
bottom: sand
crossWindKn: 24
crossCurrentKn: 0.8
alongCurrentKn: 0
waveHeight: 1.5
aids: good
bottomSurface: smooth-soft
banks: sloping
start: [0, 0]
legs:
  - { name: Entrance, length: 8 km, courseDeg: 0 }
nc:
  sediment: sand
  referenceLevel: -0.3 # or `levels`, a tide as in the config, for a year or more
  movementsPerDay: 10
  preparationH: 0.5
ships:
  - name: Bulk carrier
    type: bulk
    length: 200
    beam: 30
    draught: 10
    ballastDraught: 6
    blockCoefficient: 0.8
    manoeuvrability: moderate
    cargoHazard: low
