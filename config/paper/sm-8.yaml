# 7 bits a use in the channel of the paper's Observation 1. N = 2 is assumed.
scheme:
  type: sm
  tx_antennas: 8
  modulation: 16qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 7
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 30
