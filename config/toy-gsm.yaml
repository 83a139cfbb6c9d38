# The paper's second toy example: GSM with two of three antennas, at 3 bits a use.
# Compare with toy-scm-3-1.yaml.
scheme:
  type: custom
  codewords: ["110", "011"]
  modulation: qpsk
channel:
  rx_antennas: 2
  fading: rician
  k_factor: 5
  snr_db: 15
