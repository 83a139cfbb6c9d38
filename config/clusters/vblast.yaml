# V-BLAST on four antennas at 8 bits a use in a CDL channel, with new rays for every symbol.
scheme: {type: vblast, tx_antennas: 4, modulation: qpsk}
channel: {rx_antennas: 4, profile: cdl-c, delay_spread_ns: 100}
link: {waveform: ofdm, sample_rate_hz: 3.84e6, subcarriers: 64, cyclic_prefix: 8}
