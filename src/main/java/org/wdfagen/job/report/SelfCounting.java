package org.wdfagen.job.report;

/** Edges that gather their own statistics, where they are stored. */
public interface SelfCounting {
  EdgeStatistics statistics();
}
