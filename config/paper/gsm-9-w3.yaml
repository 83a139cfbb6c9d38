# 8 bits a use on nine antennas, for the paper's Observation 3.
scheme:
  type: gsm
  tx_antennas: 9
  active_antennas: 3
  modulation: qpsk
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 30
