package org.wdfagen.job.report;

import org.wdfagen.Internal;

/** Edges that gather their own statistics, where they are stored. */
@Internal
public interface SelfCounting {
  EdgeStatistics statistics();
}
