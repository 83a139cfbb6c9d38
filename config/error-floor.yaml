# The paper's error floor: with an imperfect channel estimate, no SNR brings the BER below about 0.0045.
scheme:
  type: scm
  tx_antennas: 7
  spatial_bits: 4
  modulation: qpsk
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  rx_correlation: 0.3
  tx_correlation: 0.3
  snr_db: 60
  csi_error_variance: 0.005
