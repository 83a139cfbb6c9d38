# OFDM with index modulation: two of every four neighbouring subcarriers are on, and each has a symbol of its own.
scheme: {type: gsm, tx_antennas: 1, uses_per_label: 4, active_antennas: 2, symbols: per-antenna, modulation: qpsk}
channel: {rx_antennas: 1, fading: rayleigh, profile: tdlc300, snr_db: 25}
link: {waveform: ofdm, sample_rate_hz: 1.92e6, subcarriers: 128, used_subcarriers: 72, cyclic_prefix: 9}
