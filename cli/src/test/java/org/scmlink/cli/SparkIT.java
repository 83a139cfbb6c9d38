package org.scmlink.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("system")
class SparkIT extends WholeLink {
    private static final String SWEEP =
            "sweep --json --vary channel.snr_db=10,28 --set channel.coherence_uses=300 --min-errors 3000";
    private static final Path SPARK_HOME = ROOT.resolve("cluster/target/spark");

    private Program spark(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "@" + ROOT.resolve("cluster/jvm.options"),
                "-cp",
                SPARK_HOME + "/jars/*"));
        command.addAll(List.of(arguments));
        return start(command.toArray(String[]::new));
    }

    private static void assertSameRows(Program actual, Program expected) throws Exception {
        assertThat(actual.exits(0).rows())
                .hasSameSizeAs(expected.exits(0).rows())
                .allMatch(row -> row.text("kernel").equals("vector"));
        for (int row = 0; row < expected.rows().size(); row++) {
            assertSameCounts(actual.rows().get(row), expected.rows().get(row));
        }
    }

    @Test
    void localSparkGivesTheLocalCountsAndAnUnreachableMasterIsNamed() throws Exception {
        assertSameRows(scmlink(SWEEP + " --spark local[2] --out curves"), scmlink(SWEEP));
        assertThat(scmlink(SWEEP + " --out curves").exits(0).err()).contains("resuming");
        assertThat(scmlink(SWEEP + " --spark spark://127.0.0.1:" + freePort()).failure(1))
                .contains("cannot reach the Spark master");
        assertThat(scmlink(SWEEP + " --spark nonsense").failure(2)).contains("nonsense");
    }

    @Test
    void otherSchemesMethodsAndPluginsRunFromAFolderWithASpace() throws Exception {
        scmlink("sweep --uses 1 --spark local").exits(0);
        Plugin.build(folder.resolve("mrc.jar"), source -> source);
        shell("mkdir 'a b'; cd '" + ROOT + "'; tar c --exclude .git --exclude cli/target . | tar x -C \"$OLDPWD/a b\"")
                .exits(0);
        for (String sweep : List.of(
                "sweep --json --method importance --set scheme.type=qsm --vary channel.snr_db=10,40",
                "sweep --json --uses 2e5 --out mine" + PluginIT.MRC,
                "sweep --json --uses 2e5 --set scheme.type=vblast --set channel.rx_antennas=8 --vary receiver.detector=zf,mmse --set link.fec=conv-1/2")) {
            assertSameRows(
                    shell("'a b/bin/scmlink' " + sweep + " --spark 'local[2]'"),
                    scmlink(sweep.replace("--out mine", "")));
        }
    }

    @Test
    void aStandaloneClusterGivesTheSameCountsThoughAWorkerIsKilled() throws Exception {
        scmlink("sweep --uses 1 --spark local").exits(0);
        environment.putAll(Map.of(
                "SPARK_HOME",
                SPARK_HOME.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_DIRS",
                folder.toString()));
        String port = String.valueOf(freePort());
        String url = "spark://127.0.0.1:" + port;
        Program master = spark(
                "-Dspark.master.rest.enabled=false",
                "org.apache.spark.deploy.master.Master",
                "--host",
                "127.0.0.1",
                "--port",
                port,
                "--webui-port",
                "0");
        await("the master", () -> master.err().contains("ALIVE"));
        List<Program> workers = new ArrayList<>();
        for (String name : List.of("one", "two")) {
            workers.add(spark(
                    "org.apache.spark.deploy.worker.Worker",
                    "--host",
                    "127.0.0.1",
                    "--webui-port",
                    "0",
                    "--cores",
                    "1",
                    "--memory",
                    "1g",
                    "--work-dir",
                    name,
                    url));
        }
        await("both workers", () -> master.err().split("Registering worker", -1).length == 3);

        String sweep = "sweep --json --uses 6e8";
        Program disturbed = scmlink(sweep + " --spark " + url);
        Path executorLog = folder.resolve("two");
        await(
                "work on the second worker",
                () -> shell("cat " + executorLog + "/*/*/stderr | grep -c 'Finished task'")
                                .process
                                .waitFor()
                        == 0);
        List<ProcessHandle> executors = workers.get(1).process.descendants().toList();
        workers.get(1).kill();
        executors.forEach(ProcessHandle::destroyForcibly);
        assertThat(executors).isNotEmpty();
        assertThat(disturbed.rows()).as("the sweep was still running").isEmpty();
        assertSameRows(disturbed.exits(0), scmlink(sweep));

        List<String> submit = new ArrayList<>(List.of(
                "--add-modules=jdk.incubator.vector",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                url,
                ROOT.resolve("cluster/target/scmlink-spark.jar").toString()));
        Plugin.build(folder.resolve("mrc.jar"), source -> source);
        submit.addAll(List.of((SWEEP + PluginIT.MRC + " --spark " + url).split(" ")));
        assertSameRows(spark(submit.toArray(String[]::new)), scmlink(SWEEP + PluginIT.MRC));
    }
}
