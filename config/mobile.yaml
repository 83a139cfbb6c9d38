# A receiver like a real one: it estimates a moving channel from pilots, and corrects errors.
scheme:
  type: scm
  tx_antennas: 7
  spatial_bits: 3
  modulation: 16qam
channel:
  rx_antennas: 4
  fading: rician
  k_factor: 5
  rx_correlation: 0.5
  tx_correlation: 0.5
  snr_db: 22
  doppler: 0.0005  # cycles per use
receiver:
  csi: lmmse
link:
  pilot_uses: 14  # two rounds of the seven antennas
  pilot_period: 128
  fec: conv-1/2
