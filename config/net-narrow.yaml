# The link of net.yaml in a band of 1.4 MHz, for a machine that cannot compute two links of 5 MHz in real time.
scheme: {type: sm, tx_antennas: 2, modulation: 16qam}
channel: {rx_antennas: 2, profile: tdla30, doppler_hz: 10, snr_db: 20}
receiver: {csi: lmmse}
link:
  waveform: ofdm
  sample_rate_hz: 1.92e+6
  subcarriers: 128
  used_subcarriers: 72
  cyclic_prefix: 9
  frame_uses: 1008
  fec: ldpc
  harq: incremental
  adapt: true
  feedback_delay_frames: 8
  delay_ms: 10
  queue_bytes: 100000
  discard_ms: 300
