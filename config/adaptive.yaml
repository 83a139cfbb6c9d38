# The cell of cell.yaml as a real one runs it: blocks that fail are sent again, and the mode follows the channel.
scheme: {type: sm, tx_antennas: 2, modulation: 16qam}
channel: {rx_antennas: 2, profile: tdla30, doppler_hz: 10, snr_db: 20}
receiver: {csi: lmmse}
link: {waveform: ofdm, sample_rate_hz: 15.36e6, subcarriers: 1024, used_subcarriers: 624, cyclic_prefix: 72,
       fec: ldpc, harq: incremental, adapt: true}
