# The channel that fade's processor time is measured in.
channel: {profile: eva, doppler_hz: 70, snr_db: inf}
link: {sample_rate_hz: 23.04e6}
