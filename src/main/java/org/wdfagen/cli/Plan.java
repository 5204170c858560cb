package org.wdfagen.cli;

/** A command that is ready to run, and whether it starts a Spark application. */
record Plan(boolean startsSpark, Subcommand.Action action) {}
