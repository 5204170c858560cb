package org.wdfagen.job.spark.deploy;

import static java.util.Objects.requireNonNullElse;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * Gives a name to a user id that has none, as in a container, since Hadoop cannot log such a user
 * in. spark-submit logs in before it calls our main class, so submit.sh also runs this class as a
 * Java agent for such a user.
 */
public final class NamelessUser {
  private NamelessUser() {}

  /** The agent's entry point, which the jar's manifest names. */
  public static void premain(String unused) {
    logIn(new Configuration());
  }

  /** Does nothing if the user has a name, or if Kerberos supplies one. */
  static void logIn(Configuration hadoop) {
    if (System.getProperty("user.name").equals("?")
        && hadoop.get("hadoop.security.authentication", "simple").equals("simple")) {
      UserGroupInformation.setLoginUser(
          UserGroupInformation.createRemoteUser(
              requireNonNullElse(System.getenv("HADOOP_USER_NAME"), "wdfagen")));
    }
  }
}
