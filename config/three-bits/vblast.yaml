# One of five schemes that carry 3 bits a use through the same channel.
scheme: {type: vblast, tx_antennas: 3, modulation: bpsk}
channel: {rx_antennas: 2, fading: rayleigh, coherence_uses: 2}
