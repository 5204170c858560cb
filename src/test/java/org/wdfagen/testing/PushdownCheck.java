package org.wdfagen.testing;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Compares pushed-down queries on the wdfa source with the same queries on its cached rows. It uses
 * nothing but Spark, so that it also runs as a program of its own, with wdfagen among its --jars.
 */
public final class PushdownCheck {
  private static final String PRUNING = "spark.sql.optimizer.dynamicPartitionPruning.enabled";

  /** The first rounds also try an aggregate, an order or a join. These take most of the time. */
  private static final int WIDER_ROUNDS = 15;

  private static final String[] COLUMNS = {"src", "label", "dst"};
  private static final String[] COMPARISONS = {"=", "<", "<=", ">", ">=", "<>", "<=>"};

  private final SplittableRandom random = new SplittableRandom(1);
  private final long n;
  private final long sigma;

  private PushdownCheck(long n, long sigma) {
    this.n = n;
    this.sigma = sigma;
  }

  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().getOrCreate();
    int agreed =
        args.length == 0
            ? run(spark, 15)
            : runOnTable(spark, args[0], Long.parseLong(args[1]), Long.parseLong(args[2]), 15);
    checkCatalogTable(spark);
    System.out.println(agreed + " queries agreed on Spark " + spark.version());
    spark.stop();
  }

  /** Spark 3.5 reads a catalog table through another interface than a view. */
  private static void checkCatalogTable(SparkSession spark) {
    String source = " USING wdfa OPTIONS (n 300, m 900, sigma 5, seed 1)";
    spark.sql("CREATE OR REPLACE TEMPORARY VIEW pushed" + source);
    spark.sql("CREATE TABLE plain_table" + source + " TBLPROPERTIES ('team' = 'a')");
    spark.sql("CREATE OR REPLACE TEMPORARY VIEW plain AS SELECT * FROM plain_table");
    for (String query :
        List.of(
            "SELECT * FROM %s",
            "SELECT dst, label FROM %s WHERE src < 40 AND src <> dst", "SELECT count(*) FROM %s")) {
      agree(spark, query);
    }
    spark.sql("DROP TABLE plain_table");
  }

  /**
   * Returns the number of queries that gave rows. With many labels, tasks search for the sources.
   */
  public static int run(SparkSession spark, int rounds) {
    return new PushdownCheck(300, 9).run(spark, "m 1200", rounds)
        + new PushdownCheck(20_000, 9000).run(spark, "m 22000, allowUnusedLabels true", rounds);
  }

  /** The same for a trie, whose tasks search for the sources in their own part of it. */
  public static int runOnTries(SparkSession spark, int rounds) {
    return new PushdownCheck(20_000, 9000).run(spark, "model 'trie'", rounds);
  }

  /** The same for NFAs. */
  public static int runOnNfas(SparkSession spark, int rounds) {
    return new PushdownCheck(300, 3).run(spark, "m 700, model 'nfa'", rounds)
        + new PushdownCheck(20_000, 5000).run(spark, "m 22000, model 'nfa', repeats 9000", rounds);
  }

  /**
   * Compares the source on a stored table with Spark's Parquet reader, whose rows are put in the
   * table's order.
   */
  public static int runOnTable(SparkSession spark, String path, long n, long sigma, int rounds) {
    Dataset<Row> pushed = spark.read().format("wdfa").load(path);
    pushed.createOrReplaceTempView("pushed");
    boolean numbered = pushed.columns().length > COLUMNS.length;
    spark
        .read()
        .parquet(path)
        .selectExpr(pushed.columns())
        .coalesce(1)
        .sortWithinPartitions(numbered ? "automaton" : "label", "label", "src", "dst")
        .localCheckpoint()
        .createOrReplaceTempView("plain");
    return new PushdownCheck(n, sigma)
        .compare(
            spark,
            numbered ? List.of("", "automaton = 1 AND ", "automaton <> 1 AND ") : List.of(""),
            rounds);
  }

  private int run(SparkSession spark, String options, int rounds) {
    spark.sql(
        "CREATE OR REPLACE TEMPORARY VIEW pushed USING wdfa OPTIONS (n "
            + n
            + ", sigma "
            + sigma
            + ", seed 1, "
            + options
            + ")");
    spark.table("pushed").localCheckpoint().createOrReplaceTempView("plain");
    return compare(spark, List.of(""), rounds);
  }

  private int compare(SparkSession spark, List<String> openings, int rounds) {
    int nonEmpty = 0;
    for (int round = 0; round < rounds; round++) {
      // With pruning on, Spark repeats the filters on tables as small as these, and so would hide a
      // wrong row.
      spark.conf().set(PRUNING, round % 5 == 4);
      String where = openings.get(round / 2 % openings.size()) + predicate(2);
      String columns =
          List.of("*", "dst, src", "count(*)", "label", "count(*), count(dst)").get(round % 5);
      String query =
          "SELECT " + columns + " FROM %s WHERE " + where + (round % 3 == 0 ? " LIMIT 7" : "");
      nonEmpty += agree(spark, query) ? 1 : 0;
      if (round >= WIDER_ROUNDS) {
        continue;
      }
      String owner = openings.size() > 1 ? "automaton, " : "";
      agree(
          spark,
          switch (round % 5) {
            case 0 ->
                "SELECT count(*), min(src), max(src), min(dst), max(dst), max(label) FROM %s WHERE "
                    + wide();
            case 1 ->
                "SELECT "
                    + owner
                    + "label, max(src), count(*), min(dst), count(DISTINCT 1) FROM %s WHERE "
                    + wide()
                    + " GROUP BY ALL ORDER BY ALL";
            case 2 ->
                "SELECT * FROM %s WHERE "
                    + wide()
                    + " ORDER BY "
                    + owner
                    + "label, src, dst LIMIT 9";
            case 3 -> "SELECT dst FROM %s WHERE " + wide() + " ORDER BY dst LIMIT 9";
            default ->
                "SELECT a.dst, b.* FROM %s a JOIN %s b ON a.dst = b."
                    + COLUMNS[round / 5 % 3]
                    + " WHERE a.src = "
                    + random.nextLong(n)
                    + " ORDER BY ALL";
          });
    }
    spark.conf().unset(PRUNING);
    return nonEmpty;
  }

  /** Returns whether the query gave rows. */
  private static boolean agree(SparkSession spark, String query) {
    List<Row> pushed = spark.sql(query.replace("%s", "pushed")).collectAsList();
    if (!pushed.equals(spark.sql(query.replace("%s", "plain")).collectAsList())) {
      throw new AssertionError("the results differ for " + query);
    }
    return !pushed.isEmpty();
  }

  private String wide() {
    return random.nextBoolean() ? "true" : predicate(1);
  }

  private String predicate(int depth) {
    if (depth > 0 && random.nextInt(4) > 0) {
      return "("
          + predicate(depth - 1)
          + (random.nextInt(5) > 0 ? " AND " : " OR ")
          + predicate(depth - 1)
          + ")";
    }
    String column = COLUMNS[random.nextInt(COLUMNS.length)];
    String test =
        switch (random.nextInt(6)) {
          case 0 ->
              column + " IN (" + value(column) + ", " + value(column) + ", " + value(column) + ")";
          case 1 -> column + " BETWEEN " + value(column) + " AND " + value(column);
          case 2 ->
              "(" + column + " < " + value(column) + " OR " + column + " > " + value(column) + ")";
          default ->
              column + " " + COMPARISONS[random.nextInt(COMPARISONS.length)] + " " + value(column);
        };
    return random.nextInt(4) == 0 ? "NOT (" + test + ")" : test;
  }

  private String value(String column) {
    long size = column.equals("label") ? sigma : n;
    String[] odd = {
      "NULL", "-1", "0", Long.toString(size), Long.toString(size - 1), "9223372036854775807", "2.5"
    };
    return random.nextInt(6) == 0
        ? odd[random.nextInt(odd.length)]
        : Long.toString(random.nextLong(size));
  }
}
