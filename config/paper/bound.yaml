# The paper's Observation 4: the union bound against simulation. The channel is assumed.
scheme:
  type: scm
  tx_antennas: 7
  spatial_bits: 3
  modulation: qpsk
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  rx_correlation: 0.3
  tx_correlation: 0.3
  snr_db: 20
