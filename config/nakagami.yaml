# SCM(8,4) in the paper's Nakagami fading, whose mean has a fixed phase.
# For the textbook form use nakagami-uniform.
scheme:
  type: scm
  tx_antennas: 8
  spatial_bits: 4
  modulation: 16qam
channel:
  rx_antennas: 2
  fading: nakagami
  m: 3
  rx_correlation: 0.2
  tx_correlation: 0.2
  snr_db: 28
