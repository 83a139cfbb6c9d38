# The paper's Observation 5: the suboptimal detector. No correlation is assumed.
scheme:
  type: scm
  tx_antennas: 7
  spatial_bits: 3
  modulation: 16qam
channel:
  rx_antennas: 4
  fading: rician
  k_factor: 5
  snr_db: 18
receiver:
  detector: suboptimal
  candidates: 3
