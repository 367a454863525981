package org.ppib.report;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import org.ppib.io.Dataset;
import org.ppib.io.Promise;
import org.ppib.io.text.JsonWriter;
import org.ppib.io.text.Messages;
import org.ppib.model.Figures;
import org.ppib.solve.Grade;
import org.ppib.solve.Solution;
import org.ppib.solve.Status;

/** A grade, for people and as JSON. */
public final class GradeText {
    /** A residual costs about its square in the objective, so this one about the default gap. */
    private static final double STATIONARY = 1e-3;

    private final Grade grade;
    private final Solution best;
    private final Dataset data;
    private final OptionalDouble within;

    /** Reports a grade, and whether it is within the distance that was asked for, if one was. */
    public GradeText(Grade grade, Dataset data, OptionalDouble within) {
        this.grade = grade;
        this.data = data;
        this.within = within;
        best = grade.best();
    }

    private boolean isCertified() {
        return best.status() == Status.CERTIFIED_OPTIMAL;
    }

    /** Writes one object. */
    public void write(JsonWriter json) {
        figures(Promise.write(json.beginObject(), best.privacy()), grade.figures())
                .put("feasible", grade.isFeasible())
                .put("tolerance", grade.tolerance())
                .putOrNull("stationarity", grade.stationarity().orElse(Double.NaN))
                .putOrNull("optimum", isCertified() ? grade.value(best.figures()) : Double.NaN)
                .put("best", grade.value(best.figures()))
                .putOrNull("provedShortfall", grade.provedShortfall())
                .key("projection");
        grade.projection()
                .ifPresentOrElse(near -> figures(json.beginObject(), near).endObject(), json::nullValue);
        within.ifPresent(nats -> json.put("within", grade.isWithin(nats)));
        json.key("warnings").value(data.warnings()).endObject();
    }

    private JsonWriter figures(JsonWriter json, Figures figures) {
        json.put("rate", figures.rate())
                .put("utility", figures.utility())
                .put("leakage", figures.leakage())
                .put("parityError", figures.parityError());
        if (best.goal().isTradeOff()) {
            json.put("objective", grade.value(figures));
        }
        return json.put("shortfall", grade.shortfall(figures));
    }

    /** Prints the verdict, then a line for each question. */
    public void print(PrintWriter out, Units units) {
        Figures figures = grade.figures();
        out.println(verdict(units));
        if (data.isLearned()) {
            out.println(CurveSummary.cells(data));
        }
        out.println();
        String tolerance = "; the tolerance is " + Units.plain(grade.tolerance(), 3);
        if (best.isPrivate()) {
            row(
                    out,
                    "Private",
                    grade.meetsPrivacy(),
                    "parity error " + Units.roundedUp(figures.parityError()) + ", leakage "
                            + units.rough(figures.leakage()) + tolerance);
        }
        if (best.privacy().isRelaxed()) {
            String miss = best.leakageBudget().isPresent()
                    ? "it leaks " + Units.number(figures.leakage())
                    : "the most that a P(u|s) lacks is " + Units.roundedUp(grade.excess());
            row(out, "In limit", grade.meetsPrivacy(), Promise.brief(best.privacy()) + ": " + miss + tolerance);
        }
        if (!best.goal().isTradeOff() && Double.isFinite(best.goal().parameter())) {
            row(
                    out,
                    "In budget",
                    grade.meetsBudget(),
                    "rate " + units.brief(figures.rate()) + ", of "
                            + units.brief(best.goal().parameter()));
        }
        best.symbolLimit()
                .ifPresent(limit -> row(
                        out,
                        "Few enough",
                        grade.meetsSymbolLimit(),
                        Messages.count(grade.symbols(), "symbol") + ", of " + limit));
        grade.stationarity()
                .ifPresent(residual -> row(
                        out,
                        "Stationary",
                        residual <= STATIONARY,
                        "KKT residual " + Units.roundedUp(residual) + ", in P(u|x)"));
        out.println();
        boolean tradeOff = best.goal().isTradeOff();
        out.println(String.format(
                "%-20s%14s%14s%14s%14s",
                "In " + units.name(), "rate", "utility", tradeOff ? "objective" : "", "shortfall"));
        line(out, units, "This channel", figures);
        grade.projection()
                .filter(near -> !grade.meetsPrivacy())
                .ifPresent(
                        near -> line(out, units, best.isPrivate() ? "Nearest private one" : "Nearest in limit", near));
        line(out, units, isCertified() ? "Certified optimum" : "Best found", best.figures());
        if (!isCertified()) {
            out.println();
            out.println("The best found is not proved optimal, so the true shortfall may be up to "
                    + units.rough(grade.provedShortfall()) + ".");
            best.notes().forEach(out::println);
        }
    }

    private String verdict(Units units) {
        String goal = isCertified() ? "the certified optimum" : "the best found";
        String verdict;
        if (!grade.isFeasible()) {
            verdict = "NOT feasible: "
                    + (!grade.meetsPrivacy()
                            ? best.isPrivate() ? "it leaks" : "it reveals more than is allowed"
                            : !grade.meetsBudget() ? "its rate is over the budget" : "it has too many symbols")
                    + (grade.shortfall() < -best.requestedGap() ? ", which is how it beats " + goal : "") + ".";
        } else if (grade.provedShortfall() <= 2 * best.requestedGap()) {
            verdict = "Feasible and optimal: no mechanism is better by more than "
                    + units.rough(grade.provedShortfall()) + ".";
        } else {
            verdict = "Feasible, and " + units.rough(Math.max(0, grade.shortfall())) + " short of " + goal + ".";
        }
        if (within.isEmpty()) {
            return verdict;
        }
        boolean passed = grade.isWithin(within.getAsDouble());
        return (passed ? "PASSED. " : "FAILED. ")
                + verdict
                + (passed || !grade.isFeasible()
                        ? ""
                        : " It is not proved to be within " + units.rough(within.getAsDouble()) + ".");
    }

    private static void row(PrintWriter out, String question, boolean yes, String detail) {
        out.println(String.format("%-12s%-5s%s", question + "?", yes ? "yes" : "NO", detail));
    }

    private void line(PrintWriter out, Units units, String name, Figures figures) {
        out.println(String.format(
                Locale.ROOT,
                "%-20s%14.8f%14.8f%14s%14.8f",
                name,
                units.of(figures.rate()),
                units.of(figures.utility()),
                best.goal().isTradeOff() ? String.format(Locale.ROOT, "%.8f", units.of(grade.value(figures))) : "",
                units.of(grade.shortfall(figures))));
    }
}
