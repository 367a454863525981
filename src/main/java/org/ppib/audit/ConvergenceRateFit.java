package org.ppib.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.Evidence.Grade;

/**
 * Fits θ and C̄ of Lemma 6 on the first half of a converged tail, and tries Theorems 2 and 3 and Corollary 1 on the
 * second. A miss refutes only the fit, so it is never a violation.
 */
final class ConvergenceRateFit {
    /** Samples are 2% apart in k: a million steps leave about 550, and no run leaves more than 2,600. */
    private static final int SPACING = 50;

    private static final int FEWEST_SAMPLES = 8;

    /** A short tail after a long plateau would fall between the samples, so a step that has halved adds one. */
    private static final int MOST_EXTRA_SAMPLES = 500;

    /** An error e_k counts only when it is this many times the uncertainty in the limit of P. */
    private static final double CLEARANCE = 100;

    /** The two halves of a tail give the same θ to within this, or the run has not reached its last regime. */
    private static final double AGREEMENT = 0.05;

    /** Slower modes take over as a run goes on, so C̄ is this share of the least value that the fit saw. */
    private static final double CAUTION = 0.5;

    /** A step, with P there, the length of the path so far, and the largest KKT residual. */
    private record Sample(long k, double lyapunov, double path, double epsilon) {}

    /** The estimate is there when the grade is {@code ESTIMATED}. */
    record Result(Grade grade, String reason, Optional<RateEstimate> estimate) {
        static Result none(Grade grade, String reason) {
            return new Result(grade, reason, Optional.empty());
        }
    }

    private final List<Sample> samples = new ArrayList<>();
    private @Nullable Sample last;
    private long nextSample;
    private double path;
    private double noise;
    private double sampledLength;
    private int extraSamples;

    void add(StepMeasurements figures, double lyapunovError) {
        double length = figures.xStep() + figures.zStep() + figures.dualStep();
        path += length;
        noise = lyapunovError;
        last = new Sample(figures.step(), figures.lyapunov(), path, figures.epsilon());
        if (figures.step() >= nextSample || (2 * length < sampledLength && extraSamples++ < MOST_EXTRA_SAMPLES)) {
            samples.add(last);
            sampledLength = length;
            nextSample = figures.step() + 1 + figures.step() / SPACING;
        }
    }

    /** Takes the last iterate for the limit, with the given ε = (τ/ρ)‖λ‖. */
    Result estimate(AnalysisConstants condition, double limitEpsilon) {
        if (last == null) {
            return Result.none(Grade.UNTRIED, "the run is too short");
        }
        List<Sample> whole = tail(last);
        for (List<Sample> tail = whole; tail.size() >= FEWEST_SAMPLES; tail = tail.subList(1, tail.size())) {
            int middle = tail.size() / 2;
            LojasiewiczEnvelope early = fit(tail.subList(0, middle + 1), last.lyapunov);
            LojasiewiczEnvelope late = fit(tail.subList(middle, tail.size()), last.lyapunov);
            if (early != null && late != null && Math.abs(early.theta() - late.theta()) < AGREEMENT) {
                return tryOut(early, tail, last, condition, limitEpsilon);
            }
        }
        if (recentFall(last) > noise) {
            return Result.none(
                    Grade.UNTRIED,
                    "the run has no converged tail long enough to fit: P is still falling, so take more steps");
        }
        // Most runs end on a vertex of the floored simplex, and P then stops at once: the case θ = 0 of Theorem 2.
        if (whole.size() >= FEWEST_SAMPLES) {
            int middle = whole.size() / 2;
            double fall = Double.POSITIVE_INFINITY;
            for (int i = 0; i < middle; i++) {
                fall = Math.min(fall, fall(whole.get(i), whole.get(i + 1)));
            }
            if (fall > 0) {
                LojasiewiczEnvelope finite =
                        new LojasiewiczEnvelope(0, CAUTION * fall, whole.get(middle).lyapunov - last.lyapunov);
                return tryOut(finite, whole, last, condition, limitEpsilon);
            }
        }
        return Result.none(
                Grade.UNTRIED,
                "the run has no converged tail long enough to fit: P settles after too few steps of steady fall");
    }

    private static double fall(Sample from, Sample to) {
        return (from.lyapunov - to.lyapunov) / (double) (to.k - from.k);
    }

    /** Returns how far P moved over the last tenth of the run. */
    private double recentFall(Sample end) {
        double recentFall = 0;
        for (Sample sample : samples) {
            if (10 * sample.k <= 9 * end.k) {
                recentFall = Math.abs(sample.lyapunov - end.lyapunov);
            }
        }
        return recentFall;
    }

    private static Result tryOut(
            LojasiewiczEnvelope envelope,
            List<Sample> tail,
            Sample end,
            AnalysisConstants condition,
            double limitEpsilon) {
        int middle = tail.size() / 2;
        long anchor = tail.get(middle).k;
        double distanceConstant = envelope.distanceConstant(condition.descentConstant());
        double kktConstant = condition.kktConstant(distanceConstant);
        for (Sample sample : tail.subList(middle + 1, tail.size())) {
            double steps = (double) (sample.k - anchor);
            double excess = sample.epsilon - limitEpsilon;
            if (sample.lyapunov - end.lyapunov > envelope.error(steps)) {
                return missed("the envelope of Theorem 2", sample);
            }
            if (end.path - sample.path > distanceConstant * envelope.distance(steps)) {
                return missed("the path length of Theorem 3", sample);
            }
            if (excess > 0 && steps > envelope.threshold(kktConstant, excess)) {
                return missed("the threshold of Corollary 1", sample);
            }
        }
        RateEstimate rate = new RateEstimate(
                envelope.theta(), envelope.constant(), tail.get(0).k, anchor, tail.get(tail.size() - 1).k);
        String reason = String.format(
                Locale.ROOT,
                "theta = %.3f and Cbar = %.2e, fitted on steps %d to %d, give envelopes that are met up to step %d",
                rate.theta(),
                rate.constant(),
                rate.fittedFrom(),
                rate.fittedTo(),
                rate.triedTo());
        return new Result(Grade.ESTIMATED, reason, Optional.of(rate));
    }

    private static Result missed(String what, Sample sample) {
        return Result.none(
                Grade.UNDECIDED, "the rate fitted on the start of the tail misses " + what + " at step " + sample.k);
    }

    /** Returns the samples in the last two thirds of the steps over which P is clearly above its limit. */
    private List<Sample> tail(Sample end) {
        // What P has still to fall is taken to be at most ten times its fall over the last tenth of the run.
        double clear = end.lyapunov + CLEARANCE * (noise + 10 * recentFall(end));
        List<Sample> above =
                samples.stream().takeWhile(sample -> sample.lyapunov > clear).toList();
        return above.stream()
                .filter(sample -> 3 * sample.k >= above.get(above.size() - 1).k)
                .toList();
    }

    /**
     * Regresses the logarithm of the fall per step on that of e: the slope is 2θ. Returns null for a stretch that is
     * still under way, over which the fall per step does not even halve, and for a slope that is no exponent.
     */
    private static @Nullable LojasiewiczEnvelope fit(List<Sample> part, double limit) {
        int count = part.size() - 1;
        double[] levels = new double[count];
        double[] falls = new double[count];
        for (int i = 0; i < count; i++) {
            Sample from = part.get(i);
            Sample to = part.get(i + 1);
            levels[i] = (Math.log(from.lyapunov - limit) + Math.log(to.lyapunov - limit)) / 2;
            falls[i] = Math.log(fall(from, to));
        }
        double mean = AuditMath.sum(levels) / count;
        double[] centred = new double[count];
        for (int i = 0; i < count; i++) {
            centred[i] = levels[i] - mean;
        }
        double theta = AuditMath.dot(centred, falls) / AuditMath.dot(centred, centred) / 2;
        if (!(falls[0] - falls[count - 1] > Math.log(2) && theta > 0 && theta < 1)) {
            return null;
        }
        double constant = CAUTION * Math.exp(-AuditMath.max(AuditMath.combine(2 * theta, levels, -1, falls)));
        return new LojasiewiczEnvelope(theta, constant, part.get(count).lyapunov - limit);
    }
}
