# The workload "large".
scheme: {tx_antennas: 32, spatial_bits: 6, modulation: 64qam}
channel: {rx_antennas: 16, fading: rayleigh, snr_db: 10, coherence_uses: 256}
