version: 1
samp_rate: 11.52e6
seed: 0
control: 2999
profile: EVA70
snr_db: 25
base: {ports: [2000, 2001], snr_db: 30, level_db: 64}
handsets:
  - {name: near, ports: [2100, 2101]}
  - name: far
    ports: tcp://*:2200, tcp://localhost:2201
    profile: ETU300
    trajectory: trajectory-1.csv
    loss_db: 15
    snr_db: none
interferers:
  - {name: cell, ports: [2300, 2301], cir_db: 10}
schedule:
  - {at_s: 10, link: far, loss_db: 30}
  - {at_s: 5, profile: EPA5}
