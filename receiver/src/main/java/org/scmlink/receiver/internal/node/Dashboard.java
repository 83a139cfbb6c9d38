package org.scmlink.receiver.internal.node;

import static org.scmlink.internal.signal.Tiles.TILE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.scmlink.internal.Json;
import org.scmlink.internal.Resources;
import org.scmlink.internal.node.HttpApi;
import org.scmlink.internal.node.Node;
import org.scmlink.internal.node.Revision;
import org.scmlink.internal.scenario.Settings;
import org.scmlink.internal.signal.Codebook;
import org.scmlink.internal.signal.Frame;
import org.scmlink.internal.signal.Labels;
import org.scmlink.internal.signal.Modulation;
import org.scmlink.internal.signal.Tiles;
import org.scmlink.receiver.internal.ReceiveStage;

/** Serves the receiver's page, and samples a frame for it only when the page has asked since the last sample. */
final class Dashboard {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final int POINTS = 400;
    private static final int PATTERNS = 48;

    private final Node node;
    private final Function<Settings, Map<String, Object>> theory;
    private volatile boolean wanted;
    private volatile Map<String, Object> sample = Map.of();
    private long theoryRevision = -1;
    private CompletableFuture<Map<String, Object>> prediction = new CompletableFuture<>();

    /** {@code theory} predicts the BER of some settings; it may be slow. */
    Dashboard(
            Node node,
            HttpApi http,
            Supplier<Map<String, Object>> status,
            Function<Settings, Map<String, Object>> theory) {
        this.node = node;
        this.theory = theory;
        serve(http, "/", "text/html", "dashboard.html");
        serve(http, "/dashboard/style.css", "text/css", "dashboard.css");
        for (String script : List.of("main.js", "charts.js", "controls.js", "drawing.js")) {
            serve(http, "/dashboard/" + script, "text/javascript", script);
        }
        serve(http, "/dashboard/uplot.js", "text/javascript", UPLOT + "uPlot.iife.min.js");
        serve(http, "/dashboard/uplot.css", "text/css", UPLOT + "uPlot.min.css");
        http.addJson("/dashboard/state", () -> state(status.get()));
    }

    private static void serve(HttpApi http, String path, String type, String resource) {
        http.add(path, type, () -> Resources.text(Dashboard.class, resource));
    }

    private Map<String, Object> state(Map<String, Object> status) {
        wanted = true;
        Revision revision = node.revision();
        Settings settings = revision.settings();
        status.put("scheme", settings.schemeName());
        status.put("scenario", settings.toMap());
        status.put("snr_db", settings.channel().snrDb());
        status.put("codewords", settings.codebook().size());
        status.put("theory", predict(revision));
        status.put("sample", sample);
        return status;
    }

    private synchronized Map<String, Object> predict(Revision revision) {
        if (revision.number() != theoryRevision && (theoryRevision < 0 || prediction.isDone())) {
            theoryRevision = revision.number();
            prediction = CompletableFuture.supplyAsync(() -> theory.apply(revision.settings()));
        }
        return revision.number() == theoryRevision ? prediction.getNow(Map.of()) : Map.of();
    }

    /** Called on the signal thread, right after the stage has processed the frame. */
    void observe(Frame frame, ReceiveStage stage, Settings settings) {
        if (!wanted) {
            return;
        }
        wanted = false;
        int symbolBits = settings.modulation().bits();
        Codebook codebook = settings.codebook();
        List<Object> points = new ArrayList<>();
        List<Object> patterns = new ArrayList<>();
        for (int dataUse = 0; dataUse < Math.min(POINTS, frame.header.countedBits / settings.bitsPerUse()); dataUse++) {
            int sent = Labels.label(frame.reference.labels, dataUse, settings.bitsPerUse());
            int decided = stage.label(dataUse);
            long word = codebook.word(decided >>> symbolBits);
            double[] symbol = equalise(frame, stage, settings, settings.layout().useOf(dataUse), word);
            points.add(List.of(rounded(symbol[0]), rounded(symbol[1]), sent == decided ? 0 : 1));
            if (dataUse < PATTERNS) {
                patterns.add(List.of(
                        Codebook.formatWord(codebook.word(sent >>> symbolBits), codebook.antennas()),
                        Codebook.formatWord(word, codebook.antennas())));
            }
        }
        Modulation modulation = settings.modulation();
        List<List<Double>> ideal = IntStream.range(0, modulation.size())
                .mapToObj(symbol -> List.of(rounded(modulation.re(symbol)), rounded(modulation.im(symbol))))
                .toList();
        sample = Json.object("frame", frame.header.index, "points", points, "ideal", ideal, "patterns", patterns);
    }

    /** {@code t†r / ‖t‖²} for the detected codeword. */
    private static double[] equalise(Frame frame, ReceiveStage stage, Settings settings, int use, long word) {
        float[] h = stage.estimateAt(frame, use);
        int rx = settings.rxAntennas();
        double re = 0;
        double im = 0;
        double energy = Double.MIN_NORMAL;
        for (int n = 0; n < rx; n++) {
            double uRe = 0;
            double uIm = 0;
            for (long rest = word; rest != 0; rest &= rest - 1) {
                int entry = Long.numberOfTrailingZeros(rest) * rx + n;
                uRe += h[2 * entry];
                uIm += h[2 * entry + 1];
            }
            int at = Tiles.position(rx, n, use);
            re += uRe * frame.samples[at] + uIm * frame.samples[at + TILE];
            im += uRe * frame.samples[at + TILE] - uIm * frame.samples[at];
            energy += uRe * uRe + uIm * uIm;
        }
        double scale = Math.sqrt(Long.bitCount(word)) / energy;
        return new double[] {re * scale, im * scale};
    }

    private static double rounded(double part) {
        return Math.round(part * 1000) / 1000.0;
    }
}
