# One of four schemes that carry 8 bits a use through the same channel.
scheme:
  type: qsm
  tx_antennas: 4
  modulation: 16qam
channel:
  rx_antennas: 4
  fading: rician
  k_factor: 5
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 20
