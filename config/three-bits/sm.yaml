# One of five schemes that carry 3 bits a use through the same channel.
scheme: {type: sm, tx_antennas: 4, modulation: bpsk}
channel: {rx_antennas: 2, fading: rayleigh, coherence_uses: 2}
