package org.scmlink.internal.count;

import java.util.Map;
import org.scmlink.internal.Json;
import org.scmlink.internal.Version;
import org.scmlink.internal.coding.Fec;
import org.scmlink.internal.scenario.CsiMode;
import org.scmlink.internal.scenario.Settings;

/** The result fields that {@code run}, {@code receiver}, {@code replay} and {@code sweep} share. */
public final class Results {
    private Results() {}

    public static Map<String, Object> of(Settings settings, Counts counts, double seconds, String kernel) {
        BerInterval interval = counts.interval();
        Map<String, Object> result = Json.object(
                "uses", counts.get(Count.USES),
                "bits", counts.bits(),
                "bit_errors", counts.bitErrors(),
                "ber", counts.ber(),
                "ber_low", interval.low(),
                "ber_high", interval.high(),
                "independent_blocks", interval.blocks(),
                "spatial_ber", counts.ratio(Count.SPATIAL_ERRORS, Count.SPATIAL_BITS),
                "symbol_ber", counts.ratio(Count.SYMBOL_ERRORS, Count.SYMBOL_BITS));
        if (settings.layout().fec() != Fec.NONE) {
            BerInterval decoded = counts.decodedInterval();
            result.put("decoded_bits", counts.get(Count.DECODED_BITS));
            result.put("decoded_bit_errors", counts.get(Count.DECODED_ERRORS));
            result.put("decoded_ber", counts.ratio(Count.DECODED_ERRORS, Count.DECODED_BITS));
            result.put("decoded_ber_low", decoded.low());
            result.put("decoded_ber_high", decoded.high());
        }
        if (settings.receiver().csi() != CsiMode.GIVEN) {
            result.put("csi_mse", counts.estimateMse());
        }
        result.put("snr_db", settings.channel().snrDb());
        result.put("ebn0_db", settings.ebn0Db());
        result.put("received_snr_db", settings.receivedSnrDb());
        result.put("seconds", seconds);
        result.put("uses_per_second", seconds > 0 ? counts.get(Count.USES) / seconds : Double.NaN);
        result.put("kernel", kernel);
        result.put("scenario", settings.toMap());
        result.put("version", Version.NUMBER);
        return result;
    }
}
