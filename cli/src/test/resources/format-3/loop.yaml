scheme: {type: vblast, tx_antennas: 2, modulation: qpsk}
channel: {rx_antennas: 2, fading: rayleigh, coherence_uses: 64, snr_db: 9}
receiver: {csi: ls}
link: {fec: ldpc, harq: incremental, adapt: true, frame_uses: 128, pilot_uses: 2, pilot_period: 32}
