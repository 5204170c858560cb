package org.wdfagen.job.spark;

/** Bytes that Spark's shuffle takes to the reduce task with some index. */
@SuppressWarnings("ArrayRecordComponent")
record ShuffleBlock(int receiver, byte[] bytes) {}
