# The built-in scenario. "scmlink scenario" prints it with every key explained.
seed: 1
scheme:
  type: scm               # scm | sm | gsm | custom | qsm | vblast | vectors
  tx_antennas: 7
  spatial_bits: 3
  modulation: 16qam
channel:
  rx_antennas: 4
  fading: rician          # none | rayleigh | rician | nakagami | nakagami-uniform | identity | file
  k_factor: 5             # linear
  rx_correlation: 0.5
  tx_correlation: 0.5
  correlate_mean: true    # as in the paper; it adds received power
  snr_db: 20              # 1/noise variance at the transmitter; inf means no noise
  coherence_uses: 1       # uses that share one channel matrix
  csi_error_variance: 0
receiver:
  detector: ml            # ml | suboptimal | zf | mmse
  csi: given              # given | ls | lmmse
link:
  fec: none               # none | conv-1/2 | conv-2/3 | conv-3/4 | ldpc
