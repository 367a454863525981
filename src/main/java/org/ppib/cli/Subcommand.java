package org.ppib.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ppib.io.text.JsonWriter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: its streams, and the choice between text and JSON. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    CommandSpec spec = CommandSpec.create();

    @Mixin
    OutputOptions output = new OutputOptions();

    final PrintWriter stdout() {
        return spec.commandLine().getOut();
    }

    final PrintWriter stderr() {
        return spec.commandLine().getErr();
    }

    final void warn(List<String> warnings) {
        InputOptions.warn(spec, warnings);
    }

    /** Does work that may take long, and cannot say how far it is. */
    final <T> T during(String stage, Supplier<T> work) {
        ProgressBar bar = ProgressBar.on(stderr(), stage);
        try (bar) {
            return work.get();
        }
    }

    /** Prints the result in the form that was asked for. */
    final void show(Consumer<JsonWriter> json, Consumer<PrintWriter> text) {
        if (output.json) {
            json.accept(JsonWriter.of(stdout()));
        } else {
            text.accept(stdout());
        }
        stdout().flush();
    }
}
