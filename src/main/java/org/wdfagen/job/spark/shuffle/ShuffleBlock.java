package org.wdfagen.job.spark.shuffle;

/** Bytes that Spark's shuffle takes to the reduce task with some index. */
@SuppressWarnings("ArrayRecordComponent")
public record ShuffleBlock(int receiver, byte[] bytes) {}
