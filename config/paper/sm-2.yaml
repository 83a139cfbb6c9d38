# The paper's first figure: how much a wrong antenna hurts the symbol.
scheme:
  type: sm
  tx_antennas: 2
  modulation: qpsk
channel:
  rx_antennas: 2
  fading: rayleigh
  snr_db: 10
