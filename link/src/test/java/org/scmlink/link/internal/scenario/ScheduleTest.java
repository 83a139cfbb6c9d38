package org.scmlink.link.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scmlink.InputException;
import org.scmlink.channel.internal.settings.PhaseOrigin;
import org.scmlink.internal.text.Json;

class ScheduleTest {
    private static final String LINK =
            "channel: {fading: rayleigh, doppler_hz: 5}\nlink: {frame_uses: 100, sample_rate_hz: 1e5}\nschedule: drive.csv\n";
    private static final String NAMED = "schedule_columns: {Timestamp: at_s, SNR: channel.snr_db}";

    @TempDir
    Path folder;

    /** A bar ends a line. */
    private Settings read(String table) throws IOException {
        Files.writeString(folder.resolve("drive.csv"), table.replace('|', '\n'));
        Settings settings = ScenarioReader.read(Files.writeString(
                        folder.resolve("link.yaml"), LINK + (table.contains("Timestamp") ? NAMED : "")))
                .resolve();
        Files.delete(folder.resolve("drive.csv"));
        return settings;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "at_s,snr_db|0,12.5|2,-3",
                "\ufeffA drive, with a tunnel||AT_S;channel.snr_db\r|0,0;12,5\r|1;-\r|;\r|2,0;\u22123 dB\r|",
                "# at_s snr_db|0.0e+00  1.25e+01|1 nan|2.0e+00 -3.0e+00",
                ",at_s,snr_db|0,0,\"12,5\"|1,2,7|2,2,-3|3,2,",
                "Timestamp\tCell\tSNR|2019.12.14_23.59.59\tA\t12.5|2019.12.15_00.00.00\tA\t-|2019.12.15_00.00.01\tB\t4|2019.12.15_00.00.01\tB\t-3",
                "SNR,Timestamp|12.5,2019-12-14T10:16:30.25Z|-3,2019-12-14T11:16:32.25+01:00",
                "Timestamp;SNR|23:59:59;12,5|00:00:01;-3",
                "Timestamp,SNR|1/12/2019 11:59:59 PM,12.5|1/13/2019 12:00:01 AM,-3",
                "Timestamp;SNR|01.02.2019 23:59:59;12,5|02.02.2019 00:00:01;-3",
                "Timestamp,SNR|1576318590.5,12.5|1576318592.5,-3"
            })
    void tablesAreReadAsPeopleSaveThem(String table) throws IOException {
        Settings settings = Settings.parse(read(table).toJson());
        assertThat(Json.write(settings.schedule().document()))
                .isEqualTo(
                        "[{\"at_s\":0.0,\"set\":{\"channel.snr_db\":12.5}},{\"at_s\":2.0,\"set\":{\"channel.snr_db\":-3.0}}]");
        ScheduleCursor cursor = new ScheduleCursor(settings);
        assertThat(LongStream.of(0, 200_000, 199_900)
                        .mapToObj(use -> cursor.at(use).channel().snrDb()))
                .containsExactly(12.5, -3.0, 12.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "at_s,snr_db|2,1|1,1>line 3, column 1 (at_s): the time runs backwards",
                "Timestamp,SNR|10:00:00,1|09:59:58,1>line 3, column 1 (Timestamp): the time runs backwards",
                "Timestamp,SNR|01/02/2024 23:59:59,1|02/02/2024 00:00:01,1>line 3, column 1 (Timestamp): in 02/02/2024 00:00:01 either the day or the month",
                "Timestamp,SNR|10:16,1>may be hours and minutes",
                "Timestamp,SNR|1576318590500,1>milliseconds",
                "title|at_s,snr_db|0,1|1,12,5>line 4 has 3 cells",
                "at_s;snr_db|999,5;1|1.000;2>line 3, column 1 (at_s): the column has both",
                "at_s,snr_db|0,1|1,good>line 3, column 2 (snr_db): good is not a number",
                "at_s,snr_db|0,1|1,2147483647>line 3, column 2 (snr_db): channel.snr_db must be a number from",
                "at_s,snr|0,1>did you mean channel.snr_db",
                "at_s,rx_antennas|0,1>cannot change on a running link",
                "at_s,snr_db,ebn0_db|0,1,1>keep one",
                "time,snr_db|0,1>has no header with the column at_s",
                "Timestamp,RSRP|0,1>has no column SNR",
                "at_s,snr_db|0,->would change nothing"
            })
    void whatIsAmbiguousOrWrongIsNamed(String table, String message) {
        assertThatThrownBy(() -> read(table)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    @Test
    void aLongTableStandsWithoutItsFileAndAJumpEqualsAWalk() throws IOException {
        Random random = new Random(1);
        double[] snrs = random.doubles(3000, -5, 30).toArray();
        Settings settings = Settings.parse(read("at_s,snr_db,doppler_hz|"
                        + IntStream.range(0, snrs.length)
                                .mapToObj(row -> row + "e-3," + snrs[row] + "," + (row % 500 == 0 ? row : ""))
                                .collect(Collectors.joining("|")))
                .toJson());
        assertThat(settings.toJson())
                .contains("packed-1:")
                .isEqualTo(settings.with("seed=1").toJson());
        ScheduleCursor walk = new ScheduleCursor(settings);
        for (int row = 0; row < snrs.length; row++) {
            assertThat(walk.at(100L * row).channel().snrDb()).isEqualTo(snrs[row]);
        }
        assertThat(new ScheduleCursor(settings).at(299_900).channel().origin())
                .isEqualTo(walk.at(299_900).channel().origin())
                .isNotEqualTo(PhaseOrigin.START);
        assertThatThrownBy(() -> read("at_s,snr_db|"
                        + IntStream.range(0, 2000)
                                .mapToObj(row -> row + "," + (row == 1500 ? 999 : 1))
                                .collect(Collectors.joining("|"))))
                .hasMessageContaining("line 1502, column 2");
    }

    @Test
    void levelsThatAreChangedInPlaceEqualAResolvedScenario() {
        Settings before = Settings.parse("link: {fec: ldpc, adapt: true}");
        Change change = Change.parse(0, before, "{channel.snr_db: 3 dB, channel.gain_db: -inf, link.delay_ms: 0.5 s}");
        Settings resolved = before.with("channel.snr_db=3", "channel.gain_db=-inf", "link.delay_ms=500");
        assertThat(change.isOfLevels()).isTrue();
        assertThat(change.setup().toJson()).isEqualTo(resolved.toJson());
        assertThat(change.setup().channel().conditions())
                .isEqualTo(resolved.channel().conditions());
    }
}
