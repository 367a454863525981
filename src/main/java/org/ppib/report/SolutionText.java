package org.ppib.report;

import java.io.PrintWriter;
import java.util.List;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismJson;
import org.ppib.io.Promise;
import org.ppib.io.table.SecretColumns;
import org.ppib.io.text.Messages;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Figures;
import org.ppib.model.Goal;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.Solution;

/** A solution as a short summary for a terminal. */
public final class SolutionText {
    private final PrintWriter out;
    private final Solution solution;
    private final Dataset data;
    private final Units units;
    private final boolean learned;
    private final SecretColumns secrets;

    /** Makes one that prints there, in bits or in nats. */
    public SolutionText(PrintWriter out, Solution solution, Dataset data, boolean bits) {
        this.learned = data.isLearned();
        this.secrets = data.secretColumns();
        this.data = data;
        this.out = out;
        this.solution = solution;
        this.units = new Units(bits);
    }

    /** Prints the figures, what was proved, and the mechanism with the labels of the data. */
    public void print(boolean provenWasAsked) {
        line("Data", data.summary(solution.privacy().isRelaxed()));
        if (learned) {
            List<String> columns = data.table().orElseThrow().inputs();
            line("Cells", data.joint().inputs() + ", learned from " + Messages.quote(columns));
        }
        goal();
        line("Method", effort());
        status();
        out.println();
        figures();
        if (solution.admm().isPresent()) {
            out.println();
            admm(solution.admm().get(), provenWasAsked);
        }
        out.println();
        ChannelText.print(out, solution.mechanism(), data);
        notes();
    }

    /** Prints the result in a few lines, to leave the screen to the audit that follows. */
    public void printBriefly() {
        Figures figures = solution.figures();
        goal();
        solution.admm().ifPresent(run -> line("ADMM", parameters(run.parameters())));
        status();
        String objective = solution.goal().isTradeOff()
                ? "objective "
                        + Units.plain(units.of(figures.objective(solution.goal().parameter())), 6) + ", "
                : "";
        line(
                "Result",
                objective + "rate " + Units.plain(units.of(figures.rate()), 6) + ", utility "
                        + Units.plain(units.of(figures.utility()), 6) + ", leakage " + units.rough(figures.leakage()));
        notes();
    }

    private void notes() {
        List<String> notes = MechanismJson.notes(solution, data);
        if (!notes.isEmpty()) {
            out.println();
        }
        for (String note : notes) {
            out.println("Note: " + note);
        }
    }

    private void goal() {
        double parameter = solution.goal().parameter();
        String goal = switch (solution.goal().kind()) {
            case TRADE_OFF -> "the least rate - beta * utility at beta = " + Units.plain(parameter, 15);
            case RATE_BUDGET ->
                "the most utility at a rate of at most " + Units.plain(units.of(parameter), 10) + " " + units.name();
            case MAX_UTILITY -> "the most utility at any rate";
        };
        String privacy = switch (solution.privacy().kind()) {
            case PERFECT -> "perfectly private";
            case LEAKAGE, RATIO -> "with " + Promise.brief(solution.privacy());
            case NONE -> "WITHOUT privacy";
        };
        line("Goal", goal + ", " + privacy);
    }

    private String effort() {
        return solution.method().word() + ", " + Messages.count(solution.iterations(), "step") + " in "
                + Units.plain(solution.seconds(), 2) + " s";
    }

    private void status() {
        String meaning = switch (solution.status()) {
            case CERTIFIED_OPTIMAL ->
                "proved to be within the gap of the " + (learned ? "best mechanism on these cells" : "global optimum");
            case STATIONARY -> "converged, but not proved to be the global optimum";
            case FEASIBLE -> "meets the constraints, but is not proved to be optimal";
            case OUT_OF_TIME -> "the best found within the time limit";
            case INACCURATE -> "did NOT converge: the method missed its accuracy";
            case OUT_OF_ITERATIONS -> "did NOT converge: raise --max-iterations";
        };
        line("Status", solution.status().word() + " (" + meaning + ")");
    }

    private void figures() {
        Figures figures = solution.figures();
        boolean limit = solution.goal() instanceof Goal.MaxUtility;
        String compared = "utility";
        if (solution.goal() instanceof Goal.TradeOff tradeOff) {
            compared = "objective";
            figure("Objective", units.fixed(figures.objective(tradeOff.beta())), "rate - beta * utility");
        }
        boolean critical = solution.criticalRateLowerBound().isPresent();
        figure(
                "Rate",
                units.fixed(figures.rate()),
                critical ? "I(X;U): the critical rate R* is at most this" : "I(X;U)");
        figure("Utility", units.fixed(figures.utility()), limit ? "I(U;Y): the limit J*, within the gap" : "I(U;Y)");
        figure(
                "Leakage",
                solution.isPrivate() ? units.rough(figures.leakage()) : units.fixed(figures.leakage()),
                secrets.leakage("U") + "; " + secrets.parity() + " is at most "
                        + Units.roundedUp(figures.parityError()));
        if (solution.gap().isPresent()) {
            figure(
                    "Gap",
                    units.rough(solution.gap().getAsDouble()),
                    "no "
                            + (solution.isPrivate()
                                    ? "private "
                                    : solution.privacy().isRelaxed() ? "such " : "") + "mechanism "
                            + (learned ? "on these cells " : "") + "improves the " + compared + " by more");
        } else {
            line("Gap", "not proved");
        }
    }

    private static String parameters(AdmmParameters parameters) {
        return "beta = " + Units.plain(parameters.beta(), 6) + ", rho = " + Units.plain(parameters.penalty(), 6)
                + ", tau = "
                + Units.plain(parameters.perturbation(), 6) + ", gamma = " + Units.plain(parameters.proximalWeight(), 6)
                + ", floor = " + Units.plain(parameters.floor(), 6);
    }

    private void admm(AdmmInfo run, boolean provenWasAsked) {
        line("ADMM", parameters(run.parameters()));
        String remedy = provenWasAsked ? "set fewer of them yourself" : "see --params proven";
        line(
                "Theorem",
                run.isProven()
                        ? "these parameters meet the condition for convergence"
                        : "these parameters lie outside the convergence theorem; " + remedy);
        line(
                "Residuals",
                "x " + Units.roundedUp(run.xResidual()) + ", z " + Units.roundedUp(run.zResidual()) + ", constraint "
                        + Units.roundedUp(run.constraintResidual()));
        if (solution.isPrivate()) {
            line(
                    "Iterate",
                    "leaked " + units.rough(run.rawLeakage()) + " before it was projected onto the private set");
        }
        if (run.missedInnerSolves() > 0) {
            line("Missed", "an inner solve missed its bound in " + Messages.count(run.missedInnerSolves(), "step"));
        }
    }

    private void figure(String name, String value, String meaning) {
        line(name, " ".repeat(Math.max(0, 19 - value.length())) + value + "  " + meaning);
    }

    private void line(String name, String text) {
        out.println(name + " ".repeat(11 - name.length()) + text);
    }
}
