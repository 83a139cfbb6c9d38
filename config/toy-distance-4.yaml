# The paper's first toy example: the codewords 0001 and 1110, at distance 4 and 5 bits a use.
scheme:
  type: scm
  tx_antennas: 4
  spatial_bits: 1
  modulation: 16qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  snr_db: 20
