# SM on eight antennas, adapting in the paper's channel.
scheme: {type: sm, tx_antennas: 8, modulation: qpsk}
channel: {rx_antennas: 4, fading: rician, k_factor: 5, rx_correlation: 0.5, tx_correlation: 0.5, doppler: 3.0e-5}
link: {fec: ldpc, harq: incremental, adapt: true, frame_uses: 1024, feedback_delay_frames: 1}
