package org.wdfagen.cli.command;

import org.wdfagen.Internal;

/** A command that is ready to run, and whether it starts a Spark application. */
@Internal
public record Plan(boolean startsSpark, Subcommand.Action action) {}
