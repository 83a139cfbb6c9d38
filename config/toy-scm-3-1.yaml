# The paper's second toy example: the codewords 001 and 110, at distance 3 and 3 bits a use.
scheme:
  type: scm
  tx_antennas: 3
  spatial_bits: 1
  modulation: qpsk
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  snr_db: 15
