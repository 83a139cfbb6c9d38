scheme: {type: sm, tx_antennas: 1, modulation: bpsk}
channel: {rx_antennas: 1, fading: none, ebn0_db: 2}
link: {fec: ldpc, info_bits: 8448, code_rate: 1/2}
