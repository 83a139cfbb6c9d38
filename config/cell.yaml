# A 10 MHz cell with two antennas at each end, and a walking user. It runs live in real time on two cores.
scheme: {type: sm, tx_antennas: 2, modulation: 16qam}
channel:
  rx_antennas: 2
  profile: tdla30
  doppler_hz: 10
  snr_db: 20
receiver: {csi: lmmse}
link:
  waveform: ofdm
  sample_rate_hz: 15.36e6
  subcarriers: 1024
  used_subcarriers: 624
  cyclic_prefix: 72
  fec: ldpc
  info_bits: 4680
  code_rate: 1/2
