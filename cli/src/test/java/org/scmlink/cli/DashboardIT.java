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
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Needs chromium and chromedriver on the PATH. It leaves its screenshots in target/. */
@Tag("system")
class DashboardIT extends WholeLink {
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
        await(
                id + " to read " + pattern,
                () -> browser.findElement(By.id(id)).getText().matches("(?s)" + pattern));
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
        await(
                "the slider",
                () -> "12".equals(browser.findElement(By.id("snr-slider")).getDomProperty("value")));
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
}
