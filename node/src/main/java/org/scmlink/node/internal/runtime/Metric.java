package org.scmlink.node.internal.runtime;

/** Every counter and gauge that a node may serve. Names that end in {@code _total} are counters. */
public enum Metric {
    CHANNEL_USES("channel_uses_total", "Channel uses, pilots included"),
    FRAMES("frames_total", "Frames handled"),
    PAYLOAD_BYTES("payload_bytes_total", "Payload bytes carried"),
    BIT_ERRORS("bit_errors_total", "Label bits that the detector got wrong"),
    BIT_DECISIONS("bit_decisions_total", "Label bits that the detector decided"),
    BIT_ERROR_RATIO("bit_error_ratio", "BER of the last few seconds; NaN when nothing arrives"),
    DECODED_BIT_ERRORS("decoded_bit_errors_total", "Payload bit errors after FEC"),
    DECODED_BIT_DECISIONS("decoded_bit_decisions_total", "Payload bit decisions after FEC"),
    DECODED_BIT_ERROR_RATIO(
            "decoded_bit_error_ratio", "BER after FEC of the last few seconds; NaN when nothing arrives"),
    THEORY_BIT_ERROR_RATIO(
            "theory_bit_error_ratio",
            "The BER that theory gives for the current settings; NaN where it does not apply"),
    CSI_MSE("csi_mean_squared_error", "Mean squared error of an entry of the channel estimate since the start"),
    THROUGHPUT("throughput_bytes_per_second", "Payload throughput of the last few seconds"),
    SNR("snr_db", "The SNR set at the transmitter"),
    RECEIVED_SNR("received_snr_db", "The SNR at one receive antenna, measured over the last few seconds"),
    PACKETS("packets_total", "Datagrams and messages carried"),
    PACKET_ERRORS("packet_errors_total", "Datagrams and messages that failed their CRC"),
    PACKETS_DROPPED(
            "packets_dropped_total",
            "Packets dropped at the source, as the queue was full or they had waited too long"),
    PACKETS_UNDELIVERED(
            "packets_undelivered_total",
            "Datagrams and messages that were too long for the sink, or that no one listened to"),
    PACKETS_EXPIRED("packets_expired_total", "Those of the dropped packets that the discard timer or CoDel dropped"),
    WAITING_BYTES(
            "waiting_bytes", "Payload bytes that the transmitter has taken in, and whose fate it does not know yet"),
    ACKNOWLEDGED_BYTES("acknowledged_bytes_total", "Payload bytes that the receiver has acknowledged as delivered"),
    QUEUE_BYTES("queue_bytes", "The bytes of the packets that have not wholly entered a block"),
    QUEUE_AGE("queue_age_seconds", "How long the oldest packet has waited"),
    FRAMES_LATE("frames_late_total", "Frames that the machine finished after their delivery time"),
    CODE_WORDS("code_words_total", "Code words decoded"),
    CODE_WORD_ERRORS("code_word_errors_total", "Code words with any wrong bit after FEC"),
    DECODER_ITERATIONS("decoder_iterations_total", "Iterations of the LDPC decoder, summed over the code words"),
    BLOCK_ERROR_RATIO("block_error_ratio", "BLER of the last few seconds; NaN when nothing arrives"),
    BLOCKS("blocks_total", "Blocks that have ended, on a link with feedback"),
    BLOCKS_LOST("blocks_lost_total", "Blocks that failed every transmission"),
    GOODPUT("goodput_per_use", "Delivered payload bits over all uses of the last few seconds"),
    TRANSMISSIONS("transmissions_per_block", "The mean over the blocks that ended in the last few seconds"),
    DELIVERY_DELAY(
            "delivery_delay_seconds",
            "The mean time from source to sink over the last few seconds, with retransmission and reordering"),
    MODE_BITS("mode_label_length", "The bits of a label in the current mode"),
    MODE_CODE_RATE("mode_code_rate", "The code rate of the current mode"),
    PACING_LAG("pacing_lag_seconds", "How far the link is behind the rate it was given"),
    FRAMES_LOST("frames_lost_total", "Frames that were sent but never reached the sink"),
    FRAMES_REPEATED("frames_repeated_total", "Frames sent again after a lost connection"),
    FRAMES_REJECTED("frames_rejected_total", "Malformed or unauthorised messages, each of which closed its connection"),
    SAMPLES("samples_total", "Samples of one antenna that scmlink fade has passed on"),
    SAMPLES_LOST("samples_lost_total", "Samples that scmlink fade knows to have been dropped or replaced"),
    SAMPLES_CLIPPED("samples_clipped_total", "Samples of all outputs that passed the range of their integers"),
    SAMPLE_RATE("samples_per_second", "The speed of scmlink fade over the last few seconds"),
    INPUT_POWER("input_power", "The power of all inputs together over the last few seconds"),
    PEER_CONNECTED("peer_connected", "1 while the node is joined to its peers"),
    RING_FILL("ring_fill_ratio", "The share of the node's ring that is in use");

    private final String suffix;
    private final String description;

    Metric(String suffix, String description) {
        this.suffix = suffix;
        this.description = description;
    }

    boolean isCounter() {
        return suffix.endsWith("_total");
    }

    /** Micrometer adds {@code _total} itself. */
    String meterName() {
        return "scmlink_" + suffix.replace("_total", "");
    }

    String description() {
        return description;
    }
}
