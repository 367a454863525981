package org.ppib.cli;

import org.jspecify.annotations.Nullable;
import org.ppib.model.Goal;
import org.ppib.model.InvalidInputException;
import org.ppib.solve.Method;
import org.ppib.solve.Settings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code solve} is asked for, and how it searches. */
final class GoalOptions {
    enum Proof {
        SIMPLICES,
        BOXES
    }

    @Option(names = "--beta", paramLabel = "B", description = "Minimise I(X;U) - B * I(U;Y).")
    @Nullable
    Double beta;

    @Option(names = "--rate", paramLabel = "R", description = "Maximise I(U;Y) with I(X;U) at most R nats.")
    @Nullable
    Double rate;

    @Option(names = "--max-utility", description = "Maximise I(U;Y) at any rate, and find the least rate that does.")
    boolean maxUtility;

    @Option(
            names = "--method",
            paramLabel = "exact|admm|ba|drs",
            description = "exact (default) proves its result; admm is the paper's; ba and drs need --no-privacy.")
    Method method = Method.EXACT;

    @Option(names = "--no-privacy", description = "Let U depend on the secret: the ordinary bottleneck.")
    boolean noPrivacy;

    @Mixin
    PrivacyOptions relaxation = new PrivacyOptions();

    @Option(names = "--gap", paramLabel = "G", description = "The gap for exact to prove, in nats (default 1e-6).")
    @Nullable
    Double gap;

    @Option(
            names = "--proof",
            paramLabel = "simplices|boxes",
            description = "boxes is quicker and smaller with many classes; simplices (default) suits every checker.")
    @Nullable
    Proof proof;

    @Mixin
    SolverOptions solver = new SolverOptions();

    Goal goal() {
        if ((beta == null ? 0 : 1) + (rate == null ? 0 : 1) + (maxUtility ? 1 : 0) != 1) {
            throw new InvalidInputException("give exactly one of --beta B, --rate R and --max-utility");
        }
        if (maxUtility) {
            requireMethod(Method.EXACT, "--max-utility");
        }
        return beta != null ? Goal.beta(beta) : rate != null ? Goal.rate(rate) : Goal.maxUtility();
    }

    Settings settings() {
        if ((method == Method.BA || method == Method.DRS) && !noPrivacy) {
            throw new InvalidInputException("--method " + method.word() + " is not private: it needs --no-privacy");
        }
        Settings settings = solver.settings().withMethod(method);
        settings = settings.withPrivacy(relaxation.privacy(noPrivacy));
        if (settings.privacy().isRelaxed() && method == Method.ADMM) {
            throw new InvalidInputException(
                    "--leakage and --ratio need --method exact: the ADMM and its auditor are for the paper's problem only");
        }
        if (gap != null) {
            requireMethod(Method.EXACT, "--gap");
            settings = settings.withGap(gap);
        }
        if (proof != null) {
            requireMethod(Method.EXACT, "--proof");
        }
        return proof == Proof.BOXES ? settings.withBoxProof() : settings;
    }

    void requireMethod(Method needed, String option) {
        if (method != needed) {
            throw new InvalidInputException(option + " needs --method " + needed.word() + ", not " + method.word());
        }
    }
}
