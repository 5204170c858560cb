package org.wdfagen.cli.command;

/** A command that is ready to run, and whether it starts a Spark application. */
public record Plan(boolean startsSpark, Subcommand.Action action) {}
