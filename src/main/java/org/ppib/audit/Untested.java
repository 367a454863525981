package org.ppib.audit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The parts of the algorithm that a trace may fail to exercise, so that a fault in them cannot show. */
enum Untested {
    X_UPDATE("x never moved, so an x-update that does nothing would look the same"),
    Z_UPDATE("z never moved, so gamma, Q and a z-update that does nothing could not show"),
    DAMPING("lambda or tau was 0 at the start of every step, so a missing factor 1 - tau could not show"),
    TAU("tau is 1/2, which cannot tell tau from 1 - tau"),
    FLOOR("no entry reached the floor, so a wrong floor or a projection that mishandles it could not show"),
    METRIC("Q is I, so ignoring Q could not show"),
    PRIVACY("the trace's S is constant or independent of X, so the privacy rows of B are zero and could be missing"),
    CONDITIONAL("P(s) equals P(x), so the problem cannot tell P(s|x) from P(x|s)"),
    INPUT_WEIGHTS("P(x) is uniform, so the problem cannot tell the weights P(x) from 1/|X|");

    private final String sentence;

    Untested(String sentence) {
        this.sentence = sentence;
    }

    String sentence() {
        return sentence;
    }

    boolean isExercised(AnalysisConstants condition, ErrorModel rounding, StepDifferences step) {
        double tau = condition.parameters.perturbation();
        double onFloor = condition.parameters.floor() + rounding.entry;
        double[] input = condition.problem.input;
        double error = rounding.entry;
        // The problem and the parameters are the same at every step.
        boolean first = step.k == 1;
        return switch (this) {
            case X_UPDATE -> step.x.value() > step.x.error();
            case Z_UPDATE -> step.z.value() > step.z.error();
            case DAMPING -> tau * step.from.dualNorm > step.dualError;
            case TAU -> tau != 0.5;
            case FLOOR -> Arrays.stream(step.to.z).anyMatch(entry -> entry <= onFloor);
            case METRIC -> first && differs(condition.metric, 1, 0);
            case PRIVACY ->
                first && Arrays.stream(condition.problem.constraints).skip(1).anyMatch(row -> differs(row, 0, error));
            case CONDITIONAL ->
                first && Arrays.stream(condition.problem.joint.secretInput()).anyMatch(row -> tells(row, input, error));
            case INPUT_WEIGHTS -> first && differs(input, input[0], error);
        };
    }

    private static boolean differs(double[] entries, double value, double error) {
        return Arrays.stream(entries).anyMatch(entry -> Math.abs(entry - value) > error);
    }

    /** Takes P(s, x) for one s. */
    private static boolean tells(double[] pairs, double[] input, double error) {
        double secret = AuditMath.sum(pairs);
        return IntStream.range(0, input.length).anyMatch(x -> pairs[x] > 0 && Math.abs(input[x] - secret) > error);
    }
}
