# A 5 MHz cell with frames of 1 ms, behind a core network of 10 ms. It is the link that `scmlink net` runs unless told otherwise.
scheme: {type: sm, tx_antennas: 2, modulation: 16qam}
channel: {rx_antennas: 2, profile: tdla30, doppler_hz: 10, snr_db: 20}
receiver: {csi: lmmse}
link:
  waveform: ofdm
  sample_rate_hz: 7.68e+6
  subcarriers: 512
  used_subcarriers: 300
  cyclic_prefix: 36
  frame_uses: 4200
  fec: ldpc
  harq: incremental
  adapt: true
  feedback_delay_frames: 8
  delay_ms: 10
  queue_bytes: 400000
  discard_ms: 300
