# 7 bits a use in the channel of the paper's Observation 1. N = 2 is assumed.
scheme:
  type: qsm
  tx_antennas: 4
  modulation: 8qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 7
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 30
