package org.scmlink.cluster.internal;

import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.scmlink.InputException;
import org.scmlink.Kernel;
import org.scmlink.analysis.internal.simulation.ChunkRunner;
import org.scmlink.internal.Causes;
import org.scmlink.link.internal.plugin.Plugins;
import org.scmlink.node.internal.runtime.Endpoint;

/** Connects a sweep to a Spark master. */
public final class SparkCluster implements ChunkRunner.Cluster {
    /** What executors need for the vector kernels, and for their full speed. */
    static final String EXECUTOR_OPTIONS =
            "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";

    private static final int PROBE_TIMEOUT_MS = 5000;
    private static final int START_TIMEOUT_SECONDS = 120;

    /** The service loader calls this. */
    public SparkCluster() {}

    @Override
    public ChunkRunner connect(String master, Kernel kernel) throws IOException, InterruptedException {
        if (master.startsWith("spark://")) {
            requireListener(master);
        }
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "scmlink sweep")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.executor.defaultJavaOptions", EXECUTOR_OPTIONS);
        if (master.matches("local(\\[.*)?|spark://(127\\.0\\.0\\.1|localhost):.*")) {
            conf.setIfMissing("spark.driver.host", Endpoint.LOOPBACK)
                    .setIfMissing("spark.driver.bindAddress", Endpoint.LOOPBACK);
        }
        // As URIs, which Spark takes whatever characters a path has.
        Stream<String> own = conf.contains("spark.jars")
                ? Arrays.stream(conf.get("spark.jars").split(","))
                : Stream.of(SparkCluster.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString());
        conf.setJars(Stream.concat(
                        own, Plugins.jars().stream().map(jar -> jar.toUri().toString()))
                .toArray(String[]::new));
        FutureTask<JavaSparkContext> start = new FutureTask<>(() -> new JavaSparkContext(conf));
        Thread starter = new Thread(start, "spark");
        starter.setDaemon(true);
        starter.start();
        try {
            return new SparkRunner(start.get(START_TIMEOUT_SECONDS, TimeUnit.SECONDS), kernel);
        } catch (TimeoutException e) {
            throw new IOException(
                    "the Spark master " + master + " did not answer in " + START_TIMEOUT_SECONDS + " s", e);
        } catch (ExecutionException e) {
            throw new InputException("cannot use the Spark master " + master + ": " + SparkRunner.firstLine(e));
        }
    }

    /** Spark itself would retry for a minute, and then fail without saying why. */
    private static void requireListener(String master) throws IOException {
        IOException failure = new IOException("no address");
        for (String address : master.substring("spark://".length()).split(",", -1)) {
            try (Socket socket = new Socket()) {
                socket.connect(Endpoint.parse(address).destination(), PROBE_TIMEOUT_MS);
                return;
            } catch (IOException e) {
                failure = e;
            }
        }
        throw new IOException("cannot reach the Spark master " + master + ": " + Causes.of(failure), failure);
    }
}
