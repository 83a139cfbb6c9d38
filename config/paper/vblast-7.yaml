# 7 bits a use in the channel of the paper's Observation 1. N = 2 is assumed.
scheme:
  type: vblast
  tx_antennas: 7
  modulation: bpsk
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 7
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 30
