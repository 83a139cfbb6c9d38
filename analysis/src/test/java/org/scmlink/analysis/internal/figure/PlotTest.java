package org.scmlink.analysis.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.grid.Grid;
import org.scmlink.analysis.internal.simulation.LocalRunner;
import org.scmlink.analysis.internal.simulation.Method;
import org.scmlink.analysis.internal.store.SweepFolder;
import org.scmlink.analysis.internal.sweep.StopRule;
import org.scmlink.analysis.internal.sweep.Sweep;
import org.scmlink.internal.text.Json;
import org.scmlink.link.internal.scenario.ScenarioReader;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;

class PlotTest {
    private static final String HOSTILE = "=1+<b>&\"x\",y";

    @TempDir
    Path folder;

    private void sweep(String name, String... varied) throws Exception {
        Grid grid = new Grid(Map.of(name, ScenarioReader.builtIn()), List.of(varied));
        StopRule rule = StopRule.exactly(1000);
        try (LocalRunner runner = new LocalRunner(1, Kernel.AUTO);
                SweepFolder out = new SweepFolder(folder, grid, Method.MONTE_CARLO, rule, notice -> {})) {
            new Sweep(Method.MONTE_CARLO, rule, runner).run(grid, out, (point, job, measurement) -> {});
            out.writeResults();
        }
    }

    private static Element parse(Figure figure) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(figure.toSvg().getBytes(UTF_8)))
                .getDocumentElement();
    }

    private static List<Element> all(Element svg, String tag) {
        NodeList found = svg.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(index -> (Element) found.item(index))
                .toList();
    }

    /** The mean of the numbers in an attribute, at even places for x and at odd ones for y. */
    private static double centre(Element element, String attribute, int axis) {
        double[] numbers = Arrays.stream(element.getAttribute(attribute)
                        .replaceAll("[a-z()]", " ")
                        .strip()
                        .split(" +"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return IntStream.range(0, numbers.length / 2)
                .mapToDouble(point -> numbers[2 * point + axis])
                .average()
                .orElseThrow();
    }

    private static double tick(Element svg, String label, int axis) {
        return centre(
                all(svg, "text").stream()
                        .filter(text -> text.getTextContent().equals(label))
                        .findFirst()
                        .orElseThrow(),
                "transform",
                axis);
    }

    @Test
    void pointsLandWhereTheLabelsOfTheAxesSay() throws Exception {
        sweep("one", "channel.snr_db=0,10,20");
        List<JsonNode> rows = new ArrayList<>();
        Json.forEach(folder.resolve("results.json"), rows::add);
        Element svg = parse(Plot.of(
                List.of(folder),
                new Plot.Request(
                        "ebn0_db",
                        "ser",
                        "",
                        List.of(),
                        List.of(),
                        new Figure.Range(-10, 15),
                        new Figure.Range(1e-3, 1),
                        true)));

        double perDb = (tick(svg, "15", 0) - tick(svg, "5", 0)) / 10;
        double perDecade = tick(svg, "10\u22122", 1) - tick(svg, "10\u22121", 1);
        assertThat(perDb).as("x rises to the right").isPositive();
        assertThat(perDecade).as("y falls downwards").isPositive();
        for (int point = 0; point < 3; point++) {
            Element marker = all(svg, "polygon").get(point);
            assertThat(5 + (centre(marker, "points", 0) - tick(svg, "5", 0)) / perDb)
                    .isCloseTo(rows.get(point).path("ebn0_db").asDouble(), within(0.02));
            // A label's baseline lies 4.5 units below its line.
            assertThat(-1 - (centre(marker, "points", 1) + 4.5 - tick(svg, "10\u22121", 1)) / perDecade)
                    .isCloseTo(Math.log10(rows.get(point).path("ser").asDouble()), within(0.01));
        }
    }

    @Test
    void namesStayTextAndErrorFreePointsAreUpperLimits() throws Exception {
        sweep(HOSTILE, "channel.snr_db=10,60,inf");
        Figure figure = Plot.of(List.of(folder), Plot.Request.of("ber"));
        assertThat(parse(figure).getTextContent().replace("\n", " "))
                .contains(HOSTILE, "upper limit", "union bound", "SNR (dB)", "correlation 0.5", "Monte Carlo");
        List<String> csv = Files.readAllLines(folder.resolve("results.csv"));
        assertThat(csv.get(0)).contains("ber_union");
        assertThat(csv.get(3)).startsWith("\"'=1+<b>&\"\"x\"\",y\",inf,1000,7000,0,");

        figure.save(folder.resolve("ber.pdf"), notice -> {});
        try (PDDocument pdf = Loader.loadPDF(folder.resolve("ber.pdf").toFile())) {
            assertThat(pdf.getPage(0).getMediaBox().getWidth()).isCloseTo(3.5f * 72, within(0.1f));
            assertThat(new PDFTextStripper().getText(pdf)).contains(HOSTILE, "SNR (dB)");
        }
        try {
            figure.save(folder.resolve("ber.png"), notice -> {});
            assertThat(ImageIO.read(folder.resolve("ber.png").toFile()).getWidth())
                    .isGreaterThan(1500);
        } catch (IOException onAMachineWithoutFonts) {
            assertThat(onAMachineWithoutFonts).hasMessageContaining("font");
        }
    }

    @Test
    void aDozenCurvesHaveADozenShapes() throws Exception {
        sweep("one", "seed=1:1:12", "channel.snr_db=0,5");
        List<Element> markers = all(parse(Plot.of(List.of(folder), Plot.Request.of("ser"))), "polygon");
        assertThat(markers.stream().skip(24).map(marker -> {
                    String[] corners = marker.getAttribute("points").split(" ", -1);
                    return List.of(
                            corners.length,
                            Math.round(Double.parseDouble(corners[0]) - centre(marker, "points", 0)),
                            Math.round(Double.parseDouble(corners[1]) - centre(marker, "points", 1)));
                }))
                .hasSize(12)
                .doesNotHaveDuplicates();
    }

    @Test
    void aWrongRequestSaysWhatWouldWork() throws Exception {
        sweep("one", "channel.snr_db=0,5");
        assertThatThrownBy(() -> Plot.of(List.of(folder), Plot.Request.of("bler")))
                .hasMessageContaining("no values for bler")
                .hasMessageContaining("ser");
        assertThatThrownBy(() -> Plot.of(
                        List.of(folder),
                        new Plot.Request(null, null, "", List.of("a", "b"), List.of(), null, null, true)))
                .hasMessageContaining("each of the 1 curves");
        assertThatThrownBy(() -> Plot.of(
                        List.of(folder),
                        new Plot.Request(null, null, "", List.of(), List.of(), null, new Figure.Range(0, 1), true)))
                .hasMessageContaining("above 0");
        assertThatThrownBy(() -> Plot.of(
                        List.of(folder),
                        new Plot.Request(null, null, "", List.of(), List.of(), new Figure.Range(100, 200), null, true)))
                .hasMessageContaining("they run from 0.00 to 5.00");
        assertThatThrownBy(() -> Plot.of(List.of(folder), Plot.Request.of("snr")))
                .hasMessageContaining("did you mean snr_db?");
    }

    @Test
    void labelsAreEchoedWithTheirCurvesAndTheoryCanBeLeftOut() throws Exception {
        sweep("one", "channel.rx_antennas=3,2", "channel.snr_db=0,5");
        List<String> log = new ArrayList<>();
        Figure figure = Plot.of(
                List.of(folder),
                new Plot.Request(null, null, "", List.of("a", "b"), List.of(), null, null, false),
                log::add);
        assertThat(log).containsExactly("label \"a\" goes to N = 3", "label \"b\" goes to N = 2");
        assertThat(figure.series())
                .extracting(Series::style)
                .containsExactly(Series.Style.MEASURED, Series.Style.MEASURED);
    }

    @Test
    void aLegendSaysOnlyWhatDiffersInTheWordsOfAPaper() throws Exception {
        sweep("one", "channel.tx_correlation=0.9,0.5", "receiver.detector=ml,suboptimal", "channel.snr_db=0,5");
        Figure figure = Plot.of(List.of(folder), Plot.Request.of("ser"));
        assertThat(figure.series())
                .extracting(Series::name)
                .containsExactly(
                        "τ = 0.9, ML", "τ = 0.5, ML", "τ = 0.9, suboptimal (T = 3)", "τ = 0.5, suboptimal (T = 3)");
        assertThat(figure.caption())
                .contains("SCM(7,3) 16-QAM", "Rician", "ρ = 0.5")
                .doesNotContain("τ");
        assertThat(figure.withoutCaption().toSvg()).doesNotContain("Rician");
        assertThat(all(parse(figure), "polyline").stream()
                        .map(line -> line.getAttribute("stroke-dasharray"))
                        .distinct())
                .hasSize(4);
    }

    @Test
    void aLetterThatNoFontHasIsNamed() throws Exception {
        sweep("a\uDB80\uDC01b", "channel.snr_db=0,5");
        List<String> log = new ArrayList<>();
        try {
            Plot.of(List.of(folder), Plot.Request.of("ser")).save(folder.resolve("ser.png"), log::add);
            assertThat(log).singleElement().asString().contains("no installed font has");
        } catch (IOException onAMachineWithoutFonts) {
            assertThat(onAMachineWithoutFonts).hasMessageContaining("font");
        }
        try (MatFile mat = Mat5.readFromFile(folder.resolve("results.mat").toFile())) {
            assertThat(mat.getCell("name").getChar(1).getString()).isEqualTo("a\\U000F0001b");
        }
    }

    @Test
    void matricesAndNumbersShareAnAxisAndLongOnesAreListedBelowIt() throws Exception {
        String matrix = "[[1,0.25,0,0],[0.25,1,0,0],[0,0,1,0.125],[0,0,0.125,1]]";
        sweep("a", "channel.rx_correlation=0.5," + matrix + ",0");
        Figure figure = Plot.of(List.of(folder), Plot.Request.of("ber"));
        assertThat(figure.series().get(0).samples()).map(Series.Sample::x).containsExactly(0.0, 1.0, 2.0);
        assertThat(figure.x().categories()).containsExactly("0.5", "#2", "0");
        assertThat(figure.caption()).endsWith("#2: [1 0.25 0 0; 0.25 1 0 0; 0 0 1 0.125; 0 0 0.125 1]");
    }
}
