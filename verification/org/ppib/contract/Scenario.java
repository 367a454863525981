package org.ppib.contract;

import java.util.Arrays;
import java.util.function.Supplier;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/** Everything that determines a run: a problem, parameters, a start and a length. It prints every digit of them. */
public final class Scenario {
    private final JointDistribution joint;
    private final AdmmParameters parameters;
    private final Iterate start;
    private final int steps;
    private final String text;

    private Scenario(double[][][] weights, AdmmParameters parameters, Iterate start, int steps) {
        this.joint = JointDistribution.of(weights);
        this.parameters = parameters;
        this.start = start;
        this.steps = steps;
        this.text = String.join(
                        "\n",
                        "joint[s][x][y] = " + Arrays.deepToString(weights),
                        parameters.toString(),
                        "start: " + start,
                        "steps: " + steps)
                .replaceAll("\\.0\\b", "");
    }

    /** From the joint's weights, indexed [s][x][y], and the number of steps to take from the start. */
    public static Scenario of(double[][][] weights, AdmmParameters parameters, Iterate start, int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("steps is " + steps + ": it must be at least 1");
        }
        return new Scenario(weights, parameters, start, steps);
    }

    /** Returns the problem. */
    public JointDistribution joint() {
        return joint;
    }

    /** Returns the parameters. */
    public AdmmParameters parameters() {
        return parameters;
    }

    /** Returns iterate 0. */
    public Iterate start() {
        return start;
    }

    /** Returns the number of steps. */
    public int steps() {
        return steps;
    }

    /** Runs an implementation, and tells the listener, an auditor for instance, every iterate from the start on. */
    public void run(AdmmImplementation implementation, RunListener listener) {
        listener.start(joint, parameters);
        listener.accept(start);
        Supplier<Iterate> run = implementation.start(joint, parameters, start);
        for (int k = 1; k <= steps; k++) {
            listener.accept(run.get());
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Scenario scenario && text.equals(scenario.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    @Override
    public String toString() {
        return text;
    }
}
