scheme: {type: sm, tx_antennas: 2, modulation: qpsk}
channel: {rx_antennas: 1, profile: custom, path_delays_ns: [0, 1300], path_powers_db: [0, -3], doppler_hz: 300, snr_db: 15}
receiver: {csi: lmmse}
link: {waveform: ofdm, sample_rate_hz: 1e6, subcarriers: 16, used_subcarriers: 12, cyclic_prefix: 4, frame_uses: 84}
