# A channel for scmlink fade: a 20 MHz cell with a short delay spread and a slow user.
channel:
  profile: tdla30
  doppler_hz: 100
  snr_db: 30
link:
  sample_rate_hz: 23.04e6
  waveform: ofdm  # only for run and sweep, so that they can use this channel too
