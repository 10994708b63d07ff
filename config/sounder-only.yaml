# With no channel the monitor works from the echo sounder, anywhere.
ship:
  name: Example Surveyor
  type: general-cargo
  length: 80
  beam: 16
  draught: 6.2

sources:
  - { name: bridge, serial: /dev/ttyUSB0, baud: 4800 }
  - { name: lan, udp: 10110 }
