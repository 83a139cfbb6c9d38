# Like a 10 MHz cell of 5G NR at 15 kHz spacing, in a town at 30 km/h.
scheme: {type: scm, tx_antennas: 7, spatial_bits: 3, modulation: 16qam}
channel:
  rx_antennas: 4
  profile: tdlc300
  speed_kmh: 30
  carrier_hz: 3.5e9
  snr_db: 20
receiver: {csi: lmmse}
link:
  waveform: ofdm
  sample_rate_hz: 15.36e6
  subcarriers: 1024
  used_subcarriers: 624
  cyclic_prefix: 72
  fec: ldpc
  info_bits: 6552
  code_rate: 1/2
