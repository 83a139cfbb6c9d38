format_version: 1
scheme: {type: sm, tx_antennas: 2, modulation: qpsk}
channel: {rx_antennas: 1, snr_db: 5, coherence_uses: 10}
link: {frame_uses: 64}
schedule: [{at_use: 64, set: {channel.snr_db: 0}}]
