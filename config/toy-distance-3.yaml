# The paper's first toy example: two codewords at Hamming distance 3, at 5 bits a use.
scheme:
  type: custom
  codewords: ["0011", "1000"]  # the first character is antenna 1
  modulation: 16qam
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  snr_db: 20
