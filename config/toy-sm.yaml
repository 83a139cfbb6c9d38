# The paper's first toy example: plain spatial modulation at 5 bits a use.
# Compare with toy-distance-3.yaml and toy-distance-4.yaml.
scheme:
  type: sm
  tx_antennas: 4
  modulation: 8qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  snr_db: 20
