# A link whose receiver does nearly all the work.
scheme: {type: vblast, tx_antennas: 3, modulation: 16qam}
channel: {rx_antennas: 3, fading: rayleigh, snr_db: 20}
link: {fec: ldpc}
