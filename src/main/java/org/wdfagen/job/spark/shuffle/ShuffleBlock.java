package org.wdfagen.job.spark.shuffle;

import org.wdfagen.Internal;

/** Bytes that Spark's shuffle takes to the reduce task with some index. */
@SuppressWarnings("ArrayRecordComponent")
@Internal
public record ShuffleBlock(int receiver, byte[] bytes) {}
