# One of four schemes that carry 8 bits a use through the same channel.
scheme:
  type: sm
  tx_antennas: 8
  modulation: 32qam
channel:
  rx_antennas: 4
  fading: rician
  k_factor: 5
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 20
