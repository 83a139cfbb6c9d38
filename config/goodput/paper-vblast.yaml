# An adaptive link in the paper's channel.
scheme: {type: vblast, tx_antennas: 4, modulation: qpsk}
channel: {rx_antennas: 4, fading: rician, k_factor: 5, rx_correlation: 0.5, tx_correlation: 0.5}
receiver: {detector: mmse}
link: {fec: ldpc, harq: incremental, adapt: true, frame_uses: 1024}
