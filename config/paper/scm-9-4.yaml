# 8 bits a use on nine antennas, for the paper's Observation 3.
scheme:
  type: scm
  tx_antennas: 9
  spatial_bits: 4
  modulation: 16qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 30
