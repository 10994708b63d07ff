# Example 3 of PIANC's preliminary guide to approach channels: two lanes, and three design ships.
# The types' usual block coefficients and the bank slope are ours. `widths` are where the guide leaves its own tables.
name: PIANC example 3
method: pianc
lanes: 2
exposure: outer
speedKn: 10
waterDepth: 14.3
seabedDepth: 8
bankSlope: 4
crossWindKn: 25
crossCurrentKn: 0
alongCurrentKn: 1
waveHeight: 0
aids: good
bottomSurface: smooth-soft
banks: sloping
shipsPerHour: 1
nc: { sediment: sand }
ships:
  - name: Panamax tanker
    type: tanker
    length: 250
    beam: 32.25
    draught: 13
    manoeuvrability: moderate
    cargoHazard: medium
    widths: { cargo: 0.6 }
  - {
      name: Container ship,
      type: container,
      length: 280,
      beam: 32.25,
      draught: 12,
      manoeuvrability: poor,
      cargoHazard: low,
    }
  - name: Gas carrier
    type: gas
    length: 180
    beam: 30
    draught: 8
    manoeuvrability: poor
    cargoHazard: high
    widths: { cargo: 1.5, bottom: 0.1 }
