# Exact ML for 2^24 labels.
scheme: {type: vblast, tx_antennas: 4, modulation: 64qam}
channel: {rx_antennas: 4, fading: rayleigh, snr_db: 26}
receiver: {detector: sphere}
