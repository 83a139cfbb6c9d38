package org.scmlink.channel.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.scmlink.Kernel;
import org.scmlink.internal.channelfile.MatrixList;
import org.scmlink.internal.fft.Fft;
import org.scmlink.internal.waveform.Waveform;

/** What one fading block of a channel file holds. */
public enum FileAxis {
    /** One matrix. */
    NONE(""),
    /** A matrix for each subcarrier, lowest frequency first. */
    SUBCARRIERS("subcarriers?|frequency"),
    /** An impulse response at the sample rate. */
    TAPS("taps?|delays?");

    /** The most blocks from which the power in the band and the delays are estimated. */
    private static final int SAMPLED_BLOCKS = 256;

    private static final double MOST_PRODUCTS = 1e8;

    final String names;

    FileAxis(String names) {
        this.names = names;
    }

    /** The kind that a list of axes names. */
    static FileAxis among(String axes) {
        return Stream.of(SUBCARRIERS, TAPS)
                .filter(axis -> Arrays.stream(axes.split(",")).anyMatch(name -> name.matches(axis.names)))
                .findFirst()
                .orElse(NONE);
    }

    /** Which matrix of a block of subcarriers belongs to a frequency; -1 for none. */
    public static int matrixAt(int frequency, MatrixList file, Waveform band) {
        boolean hasCentre = file.grid() == band.subcarriers();
        int matrix = frequency + file.grid() / 2 - (!hasCentre && frequency > 0 ? 1 : 0);
        return (frequency == 0 && !hasCentre) || matrix < 0 || matrix >= file.grid() ? -1 : matrix;
    }

    /** The factor on the file's power that the used subcarriers see. */
    double shareInBand(MatrixList file, Waveform band) {
        double all = 0;
        double inBand = 0;
        for (int series : sample(file, band)) {
            all += power(seriesAt(file, series)) / (this == TAPS ? 1 : file.grid());
            inBand += power(response(file, series, band)) / band.usesPerSymbol();
        }
        return all == 0 ? 1 : inBand / all;
    }

    /** The delays that the file shows, for a receiver that interpolates across frequency. */
    List<Profile.Tap> delays(MatrixList file, Waveform band) {
        int size = this == TAPS ? file.grid() : band.subcarriers();
        double[] powers = new double[size];
        Fft fft = new Fft(band.subcarriers(), Kernel.SCALAR);
        for (int series : sample(file, band)) {
            float[] taps = seriesAt(file, series);
            if (this == SUBCARRIERS) {
                taps = impulseResponse(response(file, series, band), band, fft);
            }
            for (int part = 0; part < taps.length; part++) {
                powers[part / 2] += (double) taps[part] * taps[part];
            }
        }
        double total = Math.max(Double.MIN_NORMAL, Arrays.stream(powers).sum());
        return IntStream.range(0, size)
                .mapToObj(tap -> new Profile.Tap(
                        this == SUBCARRIERS && 2 * tap > size ? tap - size : tap, powers[tap] / total, false))
                .toList();
    }

    private static float[] impulseResponse(float[] response, Waveform band, Fft fft) {
        Arrays.fill(fft.re, 0);
        Arrays.fill(fft.im, 0);
        for (int use = 0; use < band.usesPerSymbol(); use++) {
            int bin = Fft.FIRST + Math.floorMod(band.frequency(use), band.subcarriers());
            fft.re[bin] = response[2 * use];
            fft.im[bin] = response[2 * use + 1];
        }
        fft.inverse();
        float[] taps = new float[2 * band.subcarriers()];
        for (int part = 0; part < taps.length; part++) {
            taps[part] = (part % 2 == 0 ? fft.re : fft.im)[Fft.FIRST + part / 2];
        }
        return taps;
    }

    /** Where some series start, each one entry of one block along the axis. They are spread evenly over the file. */
    private static int[] sample(MatrixList file, Waveform band) {
        int entries = file.rx() * file.tx();
        int blocks = file.count() / file.grid();
        int taken = (int) Math.max(
                1,
                Math.min(
                        Math.min(blocks, SAMPLED_BLOCKS),
                        MOST_PRODUCTS / entries / file.grid() / band.usesPerSymbol()));
        return IntStream.range(0, taken * entries)
                .map(series -> 2
                        * ((int) ((long) (series / entries) * blocks / taken) * file.grid() * entries
                                + series % entries))
                .toArray();
    }

    private static float[] seriesAt(MatrixList file, int start) {
        float[] series = new float[2 * file.grid()];
        for (int part = 0; part < series.length; part++) {
            series[part] = file.parts()[start + part / 2 * 2 * file.rx() * file.tx() + part % 2];
        }
        return series;
    }

    private float[] response(MatrixList file, int start, Waveform band) {
        float[] series = seriesAt(file, start);
        float[] response = new float[2 * band.usesPerSymbol()];
        for (int use = 0; use < band.usesPerSymbol(); use++) {
            if (this == SUBCARRIERS) {
                System.arraycopy(series, 2 * matrixAt(band.frequency(use), file, band), response, 2 * use, 2);
                continue;
            }
            Complex rotation = new Complex(0, -2 * Math.PI * band.frequency(use) / band.subcarriers()).exp();
            Complex sum = Complex.ZERO;
            for (int part = series.length - 2; part >= 0; part -= 2) {
                sum = sum.multiply(rotation).add(new Complex(series[part], series[part + 1]));
            }
            response[2 * use] = (float) sum.getReal();
            response[2 * use + 1] = (float) sum.getImaginary();
        }
        return response;
    }

    private static double power(float[] parts) {
        return IntStream.range(0, parts.length)
                .mapToDouble(part -> (double) parts[part] * parts[part])
                .sum();
    }
}
