# SM on four selected antennas of eight, adapting in a 3GPP channel.
scheme: {type: sm, tx_antennas: 4, modulation: qpsk}
channel: {rx_antennas: 4, profile: tdlc300, doppler_hz: 100}
link: {waveform: ofdm, sample_rate_hz: 3.84e6, subcarriers: 256, used_subcarriers: 180, cyclic_prefix: 18,
       fec: ldpc, harq: incremental, adapt: true, frame_uses: 1080,
       precoding: distance, precoding_csi: reported, array_antennas: 8}
