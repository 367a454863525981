package org.ppib.audit.diagnose;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.util.MathArrays;
import org.ppib.audit.diagnose.StepTerms.Forms;

/**
 * Regresses an update's residual on its terms. If a program has T′ where the paper has T, the residual is T − T′, so
 * the right model leaves no remainder. Models are tried from the narrowest on, and the first level at which one fits
 * decides. It names a term only if the models of all other terms fit clearly worse.
 */
final class TermRegression {
    /** A model of few unknowns must divide the residual by this, and leave no more than the audit allows. */
    private static final double NARROW_GAIN = 30;

    private static final double WIDE_GAIN = 1e3;

    /** Along one smooth run, a few smooth functions fit anything to several digits. */
    private static final double WIDE_GAIN_IN_ONE_RUN = 1e8;

    /** After this gain, what is left may be an inner solver's error that nobody declared. */
    private static final double DECISIVE_GAIN = 1e5;

    private static final double CLEARLY_WORSE = 10;

    /** Which rows share their unknowns. */
    private enum Sharing {
        ALL,
        STEP,
        ROW,
        NONE
    }

    /** The evidence is worded from the first unknown. */
    private record Model(
            List<Term> blamed, Function<StepTerms, List<RealMatrix>> features, DoubleFunction<String> evidence) {}

    private record Level(Sharing sharing, double gain, List<Model> models) {}

    private record Row(StepTerms step, int index, List<RealMatrix> features) {
        double[] scaled(RealMatrix value) {
            return MathArrays.scale(1 / step.bound, step.seen(value, index));
        }
    }

    private record Fit(Model model, double remainder, double first) {}

    private final List<StepTerms> steps;
    private final StepTerms sample;
    private final double wideGain;

    /** Takes steps that miss, from runs with the same problem and parameters. */
    TermRegression(List<StepTerms> steps, boolean severalRuns) {
        this.steps = steps;
        sample = steps.get(0);
        wideGain = severalRuns ? WIDE_GAIN : WIDE_GAIN_IN_ONE_RUN;
    }

    List<Suspect> suspects() {
        // Residuals are in units of their bounds, so a remainder up to this is none.
        double allowed = Math.sqrt(steps.size());
        double whole = MathArrays.safeNorm(steps.stream()
                .mapToDouble(step -> step.size(step.residual) / step.bound)
                .toArray());
        for (Level level : levels()) {
            List<Fit> fits = level.models.stream()
                    .map(model -> fit(model, level.sharing))
                    .sorted(Comparator.comparingDouble(Fit::remainder))
                    .toList();
            Fit best = fits.get(0);
            double left = Math.max(best.remainder, allowed);
            double needed = best.remainder <= allowed ? level.gain : Math.max(level.gain, DECISIVE_GAIN);
            if (whole >= needed * left) {
                boolean rival = fits.stream()
                        .anyMatch(fit ->
                                !fit.model.blamed.equals(best.model.blamed) && fit.remainder < CLEARLY_WORSE * left);
                return rival
                        ? List.of()
                        : best.model.blamed.stream()
                                .map(term -> sample.block.suspect(term, best.model.evidence.apply(best.first)))
                                .toList();
            }
        }
        return List.of();
    }

    private List<Level> levels() {
        List<Model> weights = new ArrayList<>();
        List<Model> variants = new ArrayList<>();
        List<Model> pairs = new ArrayList<>();
        List<Model> schedules = new ArrayList<>();
        List<Model> combinations = new ArrayList<>();
        sample.terms.forEach((term, forms) -> {
            Function<StepTerms, List<RealMatrix>> own =
                    step -> List.of(forms(step, term).own());
            weights.add(new Model(List.of(term), own, share -> weight(term, share)));
            schedules.add(model(term, own, "its weight changes from step to step"));
            combinations.add(
                    model(term, step -> forms(step, term).parts(), "its entries are weighted or combined wrongly"));
            for (String how : forms.variants().keySet()) {
                variants.add(model(
                        term,
                        step -> List.of(
                                forms(step, term).own(),
                                Objects.requireNonNull(
                                        forms(step, term).variants().get(how))),
                        how));
            }
            for (Term other : sample.terms.keySet()) {
                if (term.compareTo(other) < 0) {
                    pairs.add(new Model(
                            List.of(term, other),
                            step -> List.of(
                                    forms(step, term).own(), forms(step, other).own()),
                            unused -> "it is one of two terms with a wrong weight"));
                }
            }
        });
        // A and B stand in the multiplier's term as well.
        Model matrices = model(
                Term.PENALTY,
                step -> Stream.of(Term.MULTIPLIER, Term.PENALTY)
                        .flatMap(term -> forms(step, term).parts().stream())
                        .toList(),
                "the rows of the constraint are combined wrongly");
        // Where rescaling stands for projecting, a descent ends with its gradient in proportion to the point.
        String rescaled = "it rescales, and does not find the nearest point";
        Model rescaling = model(Term.PROJECTION, step -> List.of(step.point), rescaled);
        Model softmax = model(Term.PROJECTION, step -> List.of(step.point, StepTerms.logarithm(step.point)), rescaled);
        List<Level> levels = new ArrayList<>(List.of(
                new Level(Sharing.ALL, NARROW_GAIN, weights),
                new Level(Sharing.ALL, NARROW_GAIN, variants),
                new Level(Sharing.ALL, WIDE_GAIN, pairs),
                new Level(Sharing.STEP, WIDE_GAIN, schedules),
                new Level(Sharing.ROW, wideGain, combinations),
                new Level(Sharing.ROW, wideGain, List.of(matrices))));
        if (sample.block != Block.LAMBDA) {
            levels.add(new Level(Sharing.NONE, DECISIVE_GAIN, List.of(rescaling, softmax)));
        }
        return levels;
    }

    private static Model model(Term term, Function<StepTerms, List<RealMatrix>> features, String evidence) {
        return new Model(List.of(term), features, unused -> evidence);
    }

    private static Forms forms(StepTerms step, Term term) {
        return Objects.requireNonNull(step.terms.get(term));
    }

    /** The residual is this share of the term. */
    private String weight(Term term, double share) {
        if (sample.isExtra(term)) {
            return "it has one of weight " + brief(-share) + ", and the paper has none";
        }
        String missed = brief(share);
        return missed.equals("1")
                ? "it is missing"
                : "it is " + Causes.number(1 - Double.parseDouble(missed)) + " times the paper's";
    }

    private static String brief(double value) {
        return Causes.number(new BigDecimal(value, new MathContext(4)).doubleValue());
    }

    private Fit fit(Model model, Sharing sharing) {
        Map<List<Object>, List<Row>> groups = new LinkedHashMap<>();
        for (StepTerms step : steps) {
            List<RealMatrix> features = model.features.apply(step);
            for (int row = 0; row < step.point.getRowDimension(); row++) {
                List<Object> key = switch (sharing) {
                    case ALL -> List.of();
                    case STEP -> List.of(step);
                    case ROW -> List.of(row);
                    case NONE -> List.of(step, row);
                };
                if (step.seen(step.point, row).length > 0) {
                    groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(new Row(step, row, features));
                }
            }
        }
        double squares = 0;
        double first = 0;
        int equations = 0;
        int unknowns = 0;
        for (List<Row> rows : groups.values()) {
            RealVector residual = stacked(rows, row -> row.step.residual);
            int count = rows.get(0).features.size();
            RealMatrix design = MatrixUtils.createRealMatrix(residual.getDimension(), count);
            double[] norms = new double[count];
            for (int j = 0; j < count; j++) {
                int feature = j;
                RealVector column = stacked(rows, row -> row.features.get(feature));
                norms[j] = Math.max(column.getNorm(), 1);
                design.setColumnVector(j, column.mapDivide(norms[j]));
            }
            SingularValueDecomposition decomposition = new SingularValueDecomposition(design);
            RealVector solution = decomposition.getSolver().solve(residual);
            RealVector left = residual.subtract(design.operate(solution));
            squares += left.dotProduct(left);
            first = solution.getEntry(0) / norms[0];
            // A row of x or z loses one equation with its mean.
            equations += residual.getDimension() - (sample.block == Block.LAMBDA ? 0 : rows.size());
            unknowns += count;
        }
        // Unknowns can meet as many equations, so only the spare ones are evidence.
        boolean tested = equations - unknowns >= Math.max(2, unknowns / 2);
        return new Fit(model, tested ? Math.sqrt(squares) : Double.POSITIVE_INFINITY, first);
    }

    private static RealVector stacked(List<Row> rows, Function<Row, RealMatrix> value) {
        return new ArrayRealVector(MathArrays.concatenate(
                rows.stream().map(row -> row.scaled(value.apply(row))).toArray(double[][]::new)));
    }
}
