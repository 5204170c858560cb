package org.wdfagen.job.spark.deploy;

import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;

/** Hadoop's settings as Spark builds them. */
public final class HadoopSettings {
  static final String PREFIX = "spark.hadoop.";

  private HadoopSettings() {}

  /**
   * The Hadoop settings of an application that may not have started. No public API adds Spark's
   * defaults for S3, and its variables, before that.
   */
  static Configuration of(SparkConf conf) {
    return SparkHadoopUtil.get().newConfiguration(conf);
  }

  /** A copy of a running application's Hadoop settings, with the session's own settings added. */
  public static Configuration of(SparkSession session) {
    Configuration hadoop = new Configuration(session.sparkContext().hadoopConfiguration());
    Sessions.settings(session).forEach(hadoop::set);
    return hadoop;
  }
}
