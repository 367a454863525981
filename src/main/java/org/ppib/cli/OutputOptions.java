package org.ppib.cli;

import picocli.CommandLine.Option;

/** The options that every command takes. */
final class OutputOptions {
    @Option(names = "--json", description = "Print one JSON object, in nats, and nothing else.")
    boolean json;

    @Option(names = "--bits", description = "Show information in bits. Options, JSON and files stay in nats.")
    boolean bits;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;
}
