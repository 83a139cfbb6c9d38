# Like 802.11n indoors: 20 MHz, 52 of 64 subcarriers, a walking user and a cheap oscillator.
scheme: {type: sm, tx_antennas: 2, modulation: 16qam}
channel:
  rx_antennas: 2
  profile: tdl-a
  delay_spread_ns: 30
  speed_kmh: 5
  carrier_hz: 5.2e9
  cfo_hz: 20e3
  snr_db: 20
receiver: {csi: lmmse}
link:
  waveform: ofdm
  sample_rate_hz: 20e6
  subcarriers: 64
  used_subcarriers: 52
  cyclic_prefix: 16
  fec: conv-3/4
