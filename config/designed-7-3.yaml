# Designed for BER 0.0001 in scm-7-3: 2000000 steps with seed 1.
format_version: 1
seed: 1
scheme:
  type: custom
  tx_antennas: 7
  codewords:
    - "1100000"
    - "0100011"
    - "1111111"
    - "1110111"
    - "0000011"
    - "1010011"
    - "0100000"
    - "1110011"
  modulation: 16qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 7
  rx_correlation: 0.5
  tx_correlation: 0.5
  correlate_mean: true
  snr_db: 30
  coherence_uses: 1
  csi_error_variance: 0
receiver:
  detector: ml
  csi: given
link:
  frame_uses: 8192
  fec: none
