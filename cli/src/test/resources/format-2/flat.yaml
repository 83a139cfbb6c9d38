scheme: {type: sm, tx_antennas: 2, modulation: qpsk}
channel: {rx_antennas: 2, snr_db: 10}
