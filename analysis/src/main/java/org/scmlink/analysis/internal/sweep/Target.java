package org.scmlink.analysis.internal.sweep;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.simulation.ImportanceSampler;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.channel.internal.settings.ChannelSettings;
import org.scmlink.internal.text.Numbers;
import org.scmlink.link.internal.mode.Feedback;
import org.scmlink.link.internal.result.Version;
import org.scmlink.link.internal.scenario.Settings;

/**
 * An error ratio whose SNR is to be found.
 *
 * @param ofWords whether it is a BLER, and not a BER
 * @param maxUses the most uses at any one SNR
 * @param method null for importance sampling where that is valid, else drops for a moving channel, and else Monte Carlo
 */
public record Target(
        double ratio,
        boolean ofWords,
        double precisionDb,
        long maxUses,
        @Nullable Method method) {
    /**
     * What a search found. The SNRs are NaN where there is none.
     *
     * @param reason why there is no SNR, or why its interval is wider than was asked; null if all is well
     * @param warnings those of the measurement next to the answer
     */
    public record Answer(
            double snrDb,
            double low,
            double high,
            @Nullable String reason,
            Method method,
            long uses,
            double seconds,
            List<String> warnings) {}

    /** A row of the results. The gain is that over the first curve. */
    public record Result(
            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double targetBer,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double targetBler,

            double requiredSnrDb,
            double requiredSnrDbLow,
            double requiredSnrDbHigh,
            double requiredEbn0Db,
            double gainDb,
            @Nullable String reason,
            Method method,
            long uses,
            double seconds,
            Number bitsPerUse,
            Settings scenario,
            String version,
            int bitsPerLabel) {}

    /** The result's scenario runs at the SNR that was found. */
    public Result result(Settings settings, Answer answer, Answer first) {
        Settings found = Double.isNaN(answer.snrDb) ? settings : atSnr(settings, answer.snrDb);
        return new Result(
                ofWords ? null : ratio,
                ofWords ? ratio : null,
                answer.snrDb,
                answer.low,
                answer.high,
                Double.isNaN(answer.snrDb) ? Double.NaN : found.ebn0Db(),
                first.snrDb - answer.snrDb,
                answer.reason,
                answer.method,
                answer.uses,
                answer.seconds,
                settings.alphabet().bitsPerUse(),
                found,
                Version.NUMBER,
                settings.bitsPerLabel());
    }

    static Settings atSnr(Settings settings, double snrDb) {
        return settings.with(ChannelSettings.SNR_DB + "=" + Numbers.plain(snrDb));
    }

    /** Refuses a grid on which the target cannot be sought. */
    public void requireCovered(Grid grid) {
        if (grid.runsAlongSnr()) {
            throw new InputException("a target finds the SNR, so it cannot go with --vary "
                    + grid.along().orElseThrow().key());
        }
        grid.points().forEach(point -> {
            Settings settings = point.settings();
            if (!settings.schedule().isEmpty()) {
                throw new InputException(
                        point.name() + ": a link with a schedule has no one SNR to find; set schedule= to drop it");
            }
            if (settings.feedback().adapts()) {
                throw new InputException(point.name() + ": " + Feedback.ADAPT
                        + " holds the errors steady at any SNR, so there is none to find; sweep the goodput instead");
            }
            if (ofWords && !settings.layout().code().hasWords()) {
                throw new InputException(point.name() + ": --target-bler counts code words, so it needs link.fec");
            }
            if (method != null) {
                Sweep.requireCovered(method, point.name(), atSnr(settings, 0));
            }
        });
    }

    /** The same target, by one method unless it names its own. */
    public Target orBy(Method other) {
        return method != null ? this : new Target(ratio, ofWords, precisionDb, maxUses, other);
    }

    Method methodFor(Settings settings) {
        return method != null
                ? method
                : ImportanceSampler.gap(atSnr(settings, 0)).isEmpty()
                        ? Method.IMPORTANCE
                        : settings.channel().doppler() > 0 ? Method.DROPS : Method.MONTE_CARLO;
    }
}
