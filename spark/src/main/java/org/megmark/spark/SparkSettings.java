package org.megmark.spark;

import java.io.File;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;
import org.megmark.base.InputException;
import org.megmark.numeric.Parallel;

/**
 * megmark's defaults for Spark. Whatever spark-submit or a {@code -Dspark.*} property says comes
 * first.
 */
final class SparkSettings {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern THIS_MACHINE =
      Pattern.compile("local(\\[.*])?|spark://(localhost|127(\\.\\d+){3}):\\d+/?");

  private SparkSettings() {}

  static SparkConf of(@Nullable String master) {
    SparkConf conf = new SparkConf();
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[" + Parallel.threads() + "]")
        .setIfMissing("spark.app.name", "megmark")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (!conf.contains("spark.driver.host")
        && !conf.contains("spark.driver.bindAddress")
        && System.getenv("SPARK_LOCAL_IP") == null) {
      requireThisMachine(conf.get("spark.master"));
      conf.set("spark.driver.host", LOOPBACK).set("spark.driver.bindAddress", LOOPBACK);
    }
    // spark-submit ships the jars; without it, executors read them where this process does.
    if (!conf.contains("spark.jars") && !conf.contains("spark.submit.deployMode")) {
      conf.setIfMissing("spark.executor.extraClassPath", classPath());
    }
    return conf;
  }

  /** Executors elsewhere could not answer a driver on loopback, and Spark would wait for ever. */
  private static void requireThisMachine(String master) {
    if (!THIS_MACHINE.matcher(master).matches()) {
      throw new InputException(
          "--master " + master,
          "this is no master on this machine, and megmark listens only on loopback unless told"
              + " otherwise",
          "use local[N] or spark://127.0.0.1:PORT; for a cluster, set spark.driver.host to this"
              + " machine's name there (--conf of spark-submit, or -D in JAVA_OPTS)");
    }
  }

  private static String classPath() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(System.getProperty("java.class.path"))
        .map(entry -> new File(entry).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
