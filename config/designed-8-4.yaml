# Designed for BER 0.0001 in scm-8-4: 2000000 steps with seed 1.
format_version: 1
seed: 1
scheme:
  type: custom
  tx_antennas: 8
  codewords:
    - "00001100"
    - "00110000"
    - "10110000"
    - "00001101"
    - "00000011"
    - "11000000"
    - "00001111"
    - "11110000"
    - "00000001"
    - "11111111"
    - "01011111"
    - "10111111"
    - "10000000"
    - "00010000"
    - "11111000"
    - "00011111"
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
  frame_uses: 4096
  fec: none
