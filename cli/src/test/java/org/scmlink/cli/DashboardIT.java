package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Needs chromium and chromedriver on the PATH. It leaves its screenshots in target/. */
@Tag("system")
class DashboardIT extends WholeLink {
    private static final String TOKEN = "a-token-for-the-pages";

    private ChromeDriver browser;

    @BeforeEach
    void openBrowser() throws Exception {
        ChromeOptions options = new ChromeOptions()
                .setBinary(shell("command -v chromium").exits(0).out().strip())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                        "--window-size=1280,1880",
                        "--user-data-dir=" + folder.resolve("profile"));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        File driver = new File(shell("command -v chromedriver").exits(0).out().strip());
        browser = new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(driver).build(), options);
    }

    @AfterEach
    void closeBrowser() {
        browser.quit();
    }

    private void awaitText(String id, String pattern) throws Exception {
        // One script, as the page may reload between finding an element and reading it.
        String script =
                "const it = document.getElementById(arguments[0]); return it?.checkVisibility() ? it.innerText : ''";
        await(
                id + " to read " + pattern,
                () -> String.valueOf(browser.executeScript(script, id)).strip().matches("(?s)" + pattern));
    }

    private void awaitValue(String selector, String value) throws Exception {
        await(
                selector + " to hold " + value,
                () -> value.equals(
                        browser.executeScript("return document.querySelector(arguments[0])?.value", selector)));
    }

    private WebElement control(String selector) throws Exception {
        await(selector, () -> !browser.findElements(By.cssSelector(selector)).isEmpty());
        return browser.findElement(By.cssSelector(selector));
    }

    private void type(String selector, CharSequence... keys) throws Exception {
        control(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
        control(selector).sendKeys(keys);
    }

    private static void awaitScenario(Http http, String part) throws Exception {
        await(part, () -> http.get("/scenario").body().contains(part));
    }

    private Http open(Program program, String role) throws Exception {
        Http http = program.http(role);
        browser.get("http://127.0.0.1:" + http.port() + "/");
        return http;
    }

    /** So that a new control cannot ship without being pressed here. */
    private void assertControls(String... ids) {
        assertThat(browser.findElements(By.cssSelector("input, select, button")))
                .map(control -> control.getDomAttribute("id"))
                .containsExactlyInAnyOrder(ids);
    }

    private void screenshot(String name) throws IOException {
        Files.write(ROOT.resolve("cli/target/" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
    }

    private void assertFitsAPhone(String name) throws Exception {
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 375, "height", 2300, "deviceScaleFactor", 1, "mobile", false));
        Thread.sleep(1500);
        assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(375);
        screenshot(name + "-phone");
    }

    @Test
    void ofdmShowsItsResponseAndFadeItsSpectra() throws Exception {
        Program link = run(ROOT.resolve("config/nr.yaml") + " --duration forever --rate 5e4 --set channel.snr_db=10");
        browser.get("http://127.0.0.1:" + link.http("receiver").port() + "/");
        awaitText("response-section", "Frequency response.*");
        awaitText("ber", "\\d.*");
        screenshot("dashboard-ofdm");
        Program fade = scmlink("fade --http-port 0 --realtime --input /dev/urandom --format ci8 --output /dev/null "
                + ROOT.resolve("config/fade.yaml")
                + " --set link.sample_rate_hz=5e5 --set channel.profile=etu --set channel.doppler_hz=1");
        browser.get("http://127.0.0.1:" + fade.http("fade").port() + "/");
        awaitText("pace", ".*it keeps up");
        awaitText("spectrum", ".*out.*");
        assertFitsAPhone("fade");
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }

    @Test
    void itShowsTheLinkChangesItAndSaysWhenDataStops() throws Exception {
        Nodes nodes = new Nodes("");
        Program transmitter = nodes.transmitter("--duration forever --rate 1e6");
        nodes.channel();
        Program receiver = nodes.receiver("");
        Http http = receiver.http("receiver").awaitFlow();
        String origin = "http://127.0.0.1:" + http.port() + "/";
        browser.get(origin);
        awaitText("ber", "4\\.\\d\\de-3");
        awaitText("theory", "4\\.64e-3");
        awaitText("throughput", "[67]\\.\\d Mbit/s");
        awaitText("transmitter", ".*up.*");
        Thread.sleep(5000);

        browser.findElement(By.id("snr")).sendKeys(Keys.chord(Keys.CONTROL, "a"), "loud", Keys.ENTER);
        awaitText("answer", ".*must be a number.*");
        browser.findElement(By.id("snr")).sendKeys(Keys.chord(Keys.CONTROL, "a"), "12", Keys.ENTER);
        awaitText("answer", "In effect from use .*");
        assertThat(http.metric("snr_db")).isEqualTo(12);
        awaitValue("#snr-slider", "12");
        Thread.sleep(6000);
        awaitText("received", "23\\.\\d dB");
        browser.navigate().refresh();
        awaitText("ber", "\\d.*");
        assertThat(http.get("/dashboard/state").body()).contains("\"change\":\"snr_db 12\"");
        screenshot("dashboard");
        for (String canvas : List.of("#constellation", "#patterns", "#ber-chart canvas")) {
            String blue = "const c = document.querySelector(arguments[0]);"
                    + "return new Uint32Array(c.getContext('2d').getImageData(0, 0, c.width, c.height).data.buffer).filter(p => (p >> 16 & 255) > 150 && (p & 255) < 40).length";
            assertThat((Long) browser.executeScript(blue, canvas)).as(canvas).isGreaterThan(300);
        }
        assertFitsAPhone("dashboard");
        browser.findElement(By.cssSelector("option[value=suboptimal]")).click();
        await("the detector", () -> http.get("/scenario").body().contains("\"candidates\":3"));
        awaitText("theory-note", "none for these settings");
        assertThat((List<?>) browser.executeScript(
                        "return performance.getEntriesByType('resource').map(entry => entry.name)"))
                .isNotEmpty()
                .allMatch(url -> url.toString().startsWith(origin));
        assertThat(browser.manage().logs().get("browser").getAll())
                .allMatch(entry -> entry.getMessage().contains("status of 400"));

        transmitter.kill();
        awaitText("banner", "No data for .*");
        awaitText("transmitter", ".*not connected");
        screenshot("dashboard-stalled");
        receiver.kill();
        awaitText("banner", ".*does not answer.*");
    }

    @Test
    void everyControlOfFadeChangesItsChannel() throws Exception {
        environment.put("SCMLINK_TOKEN", TOKEN);
        String command = "--realtime --input /dev/urandom --input /dev/zero --format ci8 --output a --output b"
                + " --set link.sample_rate_hz=5e4 --set channel.fading=rayleigh --set channel.";
        Program fade = fade(command + "doppler_hz=1");
        Http http = open(fade, "fade");
        type("[name='channel.snr_db']", "7", Keys.ENTER);
        awaitText("answer", ".*needs its SCMLINK_TOKEN");
        type("#token", TOKEN, Keys.ENTER);
        awaitScenario(http, "\"snr_db\":7.0");
        awaitText("answer", "In effect from sample .*");
        assertControls("snr", "snr-slider", "gain_db", "doppler_hz", "cfo_hz", "token", "apply");
        control("#snr-slider").sendKeys(Keys.ARROW_RIGHT);
        awaitScenario(http, "\"snr_db\":7.5");

        type("#doppler_hz", "20");
        type("#cfo_hz", "1 kHz");
        type("#gain_db", "[[0, -inf], [-3 dB, 1]]");
        control("#apply").click();
        awaitScenario(http, "\"gain_db\":[[0.0,\"-inf\"],[-3.0,1.0]]");
        assertThat(http.get("/scenario").body()).contains("\"doppler_hz\":20.0", "\"cfo_hz\":1000.0");
        awaitValue("#cfo_hz", "1000");
        type("#gain_db", "[1 2; 3 4]", Keys.ENTER);
        awaitValue("#gain_db", "[[1, 2], [3, 4]]");
        type("#gain_db", Keys.ENTER);
        awaitValue("#gain_db", "0");

        fade.kill();
        awaitText("banner", ".*does not answer.*");
        environment.clear();
        scmlink("fade --http-port " + http.port() + " " + command + "speed_kmh=3 --set channel.carrier_hz=1e9");
        type("#speed_kmh", "50", Keys.ENTER);
        awaitScenario(http, "\"speed_kmh\":50.0");
        assertControls("snr", "snr-slider", "gain_db", "speed_kmh", "cfo_hz", "token", "apply");
    }

    @Test
    void everyControlOfALinkChangesItAndFollowsOtherChangesAlsoAfterARestart() throws Exception {
        environment.put("SCMLINK_TOKEN", TOKEN);
        Program link = run("--duration forever --rate 2e4");
        Http http = open(link, "receiver").awaitFlow();
        awaitValue("#snr", "20");
        control("option[value=suboptimal]").click();
        awaitText("answer", ".*needs its SCMLINK_TOKEN");
        awaitValue("#detector", "ml");
        type("#token", TOKEN);
        control("option[value=suboptimal]").click();
        awaitValue("#candidates", "3");
        assertControls("snr", "snr-slider", "detector", "candidates", "token", "apply");
        type("#candidates", "5");
        control("#apply").click();
        awaitScenario(http, "\"candidates\":5");
        control("#snr-slider").sendKeys(Keys.ARROW_LEFT);
        awaitScenario(http, "\"snr_db\":19.5");

        type("#snr", "loud", Keys.ENTER);
        awaitText("answer", ".*must be a number.*");
        http.patch("{\"channel.snr_db\": 4, \"receiver.candidates\": 2}", "Authorization: Bearer " + TOKEN);
        awaitValue("#snr-slider", "4");
        awaitValue("#snr", "4");
        awaitValue("#candidates", "2");

        link.signal("TERM");
        link.exits(0);
        awaitText("banner", ".*does not answer.*");
        environment.clear();
        Nodes nodes = new Nodes(ROOT.resolve("config/rivals/vblast.yaml") + " --set link.fec=ldpc");
        nodes.transmitter("--duration forever --rate 2e4");
        nodes.channel();
        scmlink("receiver --listen 127.0.0.1:" + nodes.receiverPort + " --http-port " + http.port() + " "
                + ROOT.resolve("config/rivals/vblast.yaml") + " --set link.fec=ldpc");
        awaitText("ber-chart", ".*after FEC.*");
        http.awaitFlow();
        awaitText("banner", "");
        for (String detector : List.of("zf", "mmse", "sphere", "k-best", "ml")) {
            control("option[value=" + detector + "]").click();
            awaitScenario(http, "\"detector\":\"" + detector + "\"");
        }
    }

    @Test
    void theBerChartLeavesAGapWhereThereWereNoErrorsAndStillShowsALoneError() throws Exception {
        open(new Nodes("").receiver(""), "receiver");
        String script = """
            const [bers, done] = arguments;
            import('./dashboard/charts.js').then(({berChart}) => {
              const chart = berChart(document.body.appendChild(document.createElement('div')), false);
              chart.show(bers.map((ber, at) => ({time: 1e9 + at, change: '', ber})), (at) => [at.ber || null, null]);
              const {ctx, bbox} = chart.plot;
              const isDrawn = (at) => new Uint32Array(
                  ctx.getImageData(chart.plot.valToPos(1e9 + at, 'x', true) - 1, bbox.top, 3, bbox.height).data.buffer)
                .some(p => (p >> 16 & 255) > 150 && (p & 255) < 40);
              setTimeout(() => done(bers.map((_, at) => isDrawn(at))));
            });
            """;
        List<Double> bers = List.of(1e-3, 2e-3, 0.0, 1e-3, 0.0, 0.0, 0.0, 1e-4, 0.0, 1e-3, 1e-3, 0.0);
        assertThat(browser.executeAsyncScript(script, bers))
                .isEqualTo(bers.stream().map(ber -> ber > 0).toList());
    }

    @Test
    void aTimedLinkShowsItsQueueItsDropsAndItsNameAsText() throws Exception {
        int in = freePort();
        Program link = run(
                "--realtime --name <i>car</i> --set link.sample_rate_hz=2e4 --set link.frame_uses=200 --set link.queue_bytes=3000 --set link.discard_ms=100 --set channel.snr_db=inf --source udp://127.0.0.1:"
                        + in);
        python("import socket, time\nwhile True: socket.socket(2, 2).sendto(bytes(500), ('127.0.0.1', " + in
                + ")); time.sleep(0.01)");
        browser.get("http://127.0.0.1:" + link.http("receiver").port() + "/");
        awaitText("name", "<i>car</i>");
        awaitText("causes", "[1-9][\\d,]* overflow . [1-9][\\d,]* expired . 0 lost");
        awaitText("queue", "[1-3]\\.\\d kB");
        awaitText("packet-delay", "1\\d\\d\\.\\d ms");
        awaitText("delay-section", "Delay.*the oldest in the queue");
        awaitText("late", "[\\d,]+");
    }

    @Test
    void netShowsBothDirectionsAndChangesEither() throws Exception {
        Program net = net("--name <b>cell</b>", "iperf3 -s", "iperf3 -c $SCMLINK_BASE -R -t 300");
        Http http = open(net, "page").awaitHealth();
        awaitText("name", "<b>cell</b>");
        awaitText("down-goodput", "[2-9]\\.\\d\\d Mbit/s");
        awaitText("down-mode", "(64|256)QAM");
        assertControls("direction", "snr", "snr-slider", "delay_ms", "token", "apply");
        type("#delay_ms", "20");
        control("#apply").click();
        await("both to change", () -> http.get("/up/scenario").body().contains("\"delay_ms\":20"));
        control("#direction").sendKeys("the downlink");
        control("#snr-slider").sendKeys(Keys.PAGE_DOWN, Keys.PAGE_DOWN, Keys.PAGE_DOWN);
        awaitText("down-scheme", ".*SNR 2 dB");
        awaitText("down-goodput", "[01]\\.\\d\\d Mbit/s");
        awaitText("up-scheme", ".*SNR 20 dB");
        control("#direction").sendKeys(Keys.END);
        awaitValue("#snr", "20");
        screenshot("net");
        assertFitsAPhone("net");
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
        control("#up a").click();
        awaitText("name", "<b>cell</b> up");
        awaitText("queue", ".* kB");
    }

    @Test
    void aPrecodedLinkShowsItsLayersAndAntennas() throws Exception {
        open(
                run(
                        "--duration forever --rate 1e5 --set scheme.type=sm --set scheme.tx_antennas=2 --set link.precoding=norm --set link.array_antennas=6"),
                "receiver");
        awaitText("layers", "2");
        awaitText("selected", "on antennas [1-5], [2-6] of 6");
        screenshot("dashboard-precoded");
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }

    @Test
    void aLinkWithAnInterfererShowsItsSinrAndRejectsItLive() throws Exception {
        open(
                run(
                        "--duration forever --rate 1e5 --set channel.fading=rayleigh --set channel.tx_correlation=0 --set channel.snr_db=inf --set channel.interferers=1 --set channel.sir_db=3"),
                "receiver");
        awaitText("sinr", "3.0 dB");
        awaitText("ber", "[1-9].*");
        control("#sir_db").sendKeys(Keys.chord(Keys.CONTROL, "a"), "-4", Keys.ENTER);
        awaitText("sinr", "-4.0 dB");
        control("option[value=reject]").click();
        control("#sir_db").sendKeys(Keys.ENTER);
        awaitText("link", ".*interference rejected.*");
        awaitText("ber", "0");
        screenshot("dashboard-interferer");
        assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    }
}
