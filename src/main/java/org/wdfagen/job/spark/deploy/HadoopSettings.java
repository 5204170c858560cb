package org.wdfagen.job.spark.deploy;

import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;

/**
 * Hadoop's settings as Spark builds them. Spark does that in private classes, so one that lacks
 * them gets the plain settings.
 */
public final class HadoopSettings {
  static final String PREFIX = "spark.hadoop.";

  private HadoopSettings() {}

  /** The Hadoop settings of an application that may not have started. */
  static Configuration of(SparkConf conf) {
    try {
      return SparkHadoopUtil.get().newConfiguration(conf);
    } catch (LinkageError otherSpark) {
      Configuration hadoop = new Configuration();
      Arrays.stream(conf.getAllWithPrefix(PREFIX))
          .forEach(setting -> hadoop.set(setting._1(), setting._2()));
      return hadoop;
    }
  }

  /** A copy of a running application's Hadoop settings, with the session's own settings added. */
  public static Configuration of(SparkSession session) {
    try {
      return session.sessionState().newHadoopConf();
    } catch (LinkageError otherSpark) {
      return new Configuration(session.sparkContext().hadoopConfiguration());
    }
  }
}
