# V-BLAST as a real cell runs it: the receiver reports a precoder, and the link chooses its layers, modulation and code rate.
scheme: {type: vblast, tx_antennas: 4, modulation: qpsk}
channel: {rx_antennas: 4, profile: tdla30, doppler_hz: 10, snr_db: 15}
receiver: {detector: mmse-sic, csi: lmmse}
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
  precoding: svd
  precoding_csi: reported
