package org.pentaflow.jobs.cli;

/** A picocli command that another module adds, as a service. */
public interface Subcommand {}
