package org.scmlink.internal.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scmlink.InputException;

/** Reads a column of times in order: seconds as they stand, or dates and times of day, which count from the first. */
public final class TimeCells {
    private static final long SECOND = 1_000_000_000;
    private static final long DAY_SECONDS = 86_400;

    /** From here on, seconds are Unix time. Ten times as many could as well be its milliseconds. */
    private static final double UNIX_SECONDS = 1e9;

    private static final String DATE =
            "(?:(?<a>\\d{1,4})(?<mark>[-./])(?<b>\\d{1,2})\\k<mark>(?<c>\\d{1,4}),?[T_ ]\\s*)?";
    private static final String TIME =
            "(?<h>\\d{1,2})(?<colon>[-:.])(?<m>\\d\\d)(?:\\k<colon>(?<s>\\d\\d)(?:[.,](?<f>\\d{1,9})\\d*)?)?";
    private static final Pattern MOMENT =
            Pattern.compile("(?i)" + DATE + TIME + "\\s*(?<half>[ap]m)?\\s*(?<zone>Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)[T_](\\d\\d)(\\d\\d)(\\d\\d)");

    private final DecimalCells decimals = new DecimalCells();
    private @Nullable Form form;
    private long originNs;
    private long lastNs;
    private long midnights;

    /** For dates such as 01/02/2024: the first, and whether the day comes first once some date has shown it. */
    private int[] firstDate = {};

    private @Nullable Boolean isDayFirst;

    private enum Form {
        SECONDS,
        TIME_OF_DAY,
        DATE,
        ZONED_DATE
    }

    /** The next time in nanoseconds, which is never before the last. */
    public long next(String cell) {
        boolean isFirst = form == null;
        long nanos;
        try {
            nanos = absolute(cell);
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException(cell + " is not a date and time that exists");
        }
        if (isFirst) {
            originNs = form == Form.SECONDS && nanos < UNIX_SECONDS * SECOND ? 0 : nanos;
        }
        if (nanos - originNs < lastNs) {
            throw new InputException(
                    isFirst
                            ? "the time " + cell + " is before 0"
                            : "the time runs backwards, to " + cell + "; sort the rows by it");
        }
        lastNs = nanos - originNs;
        return lastNs;
    }

    private long absolute(String cell) {
        Matcher moment = DecimalCells.isPlain(cell)
                ? null
                : MOMENT.matcher(COMPACT.matcher(cell).replaceFirst("$1-$2-$3T$4:$5:$6"));
        if (moment == null
                || !moment.matches()
                || (moment.group("a") == null && moment.group("s") == null && !cell.contains(":"))) {
            return seconds(cell);
        }
        if (moment.group("a") == null && moment.group("s") == null) {
            throw new InputException(
                    cell + " may be hours and minutes, or minutes and seconds; write all three, or seconds alone");
        }
        long ofDay = timeOfDay(moment);
        if (moment.group("a") == null) {
            boolean passesMidnight = form != null
                    && lastNs + originNs - (ofDay + midnights * DAY_SECONDS * SECOND) > DAY_SECONDS * SECOND * 3 / 4;
            expect(Form.TIME_OF_DAY, cell);
            midnights += passesMidnight ? 1 : 0;
            return ofDay + midnights * DAY_SECONDS * SECOND;
        }
        String zone = moment.group("zone");
        expect(zone == null ? Form.DATE : Form.ZONED_DATE, cell);
        long offset = zone == null || zone.matches("(?i)z|utc")
                ? 0
                : ZoneOffset.of(zone).getTotalSeconds();
        return Math.multiplyExact(date(moment, cell).toEpochDay() * DAY_SECONDS - offset, SECOND) + ofDay;
    }

    private long seconds(String cell) {
        String plain = decimals.normalise(cell);
        BigDecimal seconds = (DecimalCells.isPlain(plain)
                        ? Optional.of(new BigDecimal(plain))
                        : Numbers.decimal(plain.replaceFirst("\\s*s$", "")))
                .orElseThrow(() -> new InputException((cell.isEmpty() ? "an empty cell" : cell)
                        + " is not a time such as 12.5, 2019.12.14_10.16.30 or 2019-12-14T10:16:30"));
        expect(Form.SECONDS, cell);
        if (Math.abs(seconds.doubleValue()) >= 9 * UNIX_SECONDS) {
            throw new InputException(cell + " is too large for seconds; if it counts milliseconds, divide it by 1000");
        }
        return seconds.movePointRight(9).setScale(0, RoundingMode.HALF_UP).longValue();
    }

    private void expect(Form own, String cell) {
        if (form != null && form != own) {
            throw new InputException(cell + " is not written like the times before it");
        }
        form = own;
    }

    private static long timeOfDay(Matcher moment) {
        int hour = Integer.parseInt(moment.group("h"));
        String half = moment.group("half");
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        String fraction = Objects.requireNonNullElse(moment.group("f"), "") + "000000000";
        return LocalTime.of(
                        hour,
                        Integer.parseInt(moment.group("m")),
                        Integer.parseInt(Objects.requireNonNullElse(moment.group("s"), "0")),
                        Integer.parseInt(fraction.substring(0, 9)))
                .toNanoOfDay();
    }

    private LocalDate date(Matcher moment, String cell) {
        int[] parts = Stream.of("a", "b", "c")
                .map(moment::group)
                .mapToInt(Integer::parseInt)
                .toArray();
        if (moment.group("a").length() == 4) {
            return LocalDate.of(parts[0], parts[1], parts[2]);
        }
        firstDate = firstDate.length == 0 ? parts : firstDate;
        if (isDayFirst == null
                && (parts[0] > 12 || parts[1] > 12 || moment.group("mark").equals("."))) {
            isDayFirst = parts[1] <= 12;
            // The times so far all lay within one day, so they move with it.
            originNs += (ordered(firstDate, isDayFirst).toEpochDay()
                            - (firstDate == parts ? ordered(firstDate, isDayFirst) : ordered(firstDate, true))
                                    .toEpochDay())
                    * DAY_SECONDS
                    * SECOND;
        }
        if (isDayFirst == null && !Arrays.equals(parts, firstDate)) {
            throw new InputException(
                    "in " + cell + " either the day or the month may come first; write the year first");
        }
        return ordered(parts, isDayFirst == null || isDayFirst);
    }

    private static LocalDate ordered(int[] parts, boolean dayFirst) {
        return LocalDate.of(
                parts[2] < 100 ? 2000 + parts[2] : parts[2], parts[dayFirst ? 1 : 0], parts[dayFirst ? 0 : 1]);
    }
}
