# Alamouti's code: two symbols over two uses, in a channel that holds for both.
scheme: {type: alamouti, modulation: 16qam}
channel: {rx_antennas: 2, fading: rayleigh, coherence_uses: 2, snr_db: 14}
