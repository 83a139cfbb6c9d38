# SCM on four selected antennas of eight, adapting in the paper's channel.
scheme: {type: scm, tx_antennas: 4, spatial_bits: 2, modulation: qpsk}
channel: {rx_antennas: 4, fading: rician, k_factor: 5, rx_correlation: 0.5, tx_correlation: 0.5, doppler: 3.0e-5}
link: {fec: ldpc, harq: incremental, adapt: true, frame_uses: 1024, feedback_delay_frames: 1,
       precoding: distance, precoding_csi: reported, array_antennas: 8}
