package org.ppib.audit.diagnose;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ppib.audit.Claim;
import org.ppib.audit.Precision;
import org.ppib.audit.PrivacyRows;
import org.ppib.audit.RuleAudit;
import org.ppib.audit.UpdateRule;
import org.ppib.model.AdmmParameters;
import org.ppib.model.ErrorSchedule;
import org.ppib.model.InvalidInputException;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** A reading of a run: its header, what its iterates mean, and its update rule. Causes set the fields of a copy. */
final class Hypothesis {
    final Excerpt excerpt;

    JointDistribution joint;
    PrivacyRows rows = PrivacyRows.PAPER;
    double beta;
    double rho;
    double tau;
    double gamma;
    double floor;
    double[] metric;
    ErrorSchedule errors;
    Precision precision;

    /** Changes the paper's rule. */
    UnaryOperator<UpdateRule> rule = UnaryOperator.identity();

    /** The first iterates whose z and λ are stacked with u last, and whose λ is negated or divided by ρ. */
    long transposedZ = Long.MAX_VALUE;

    long transposedLambda = Long.MAX_VALUE;
    long negated = Long.MAX_VALUE;
    long divided = Long.MAX_VALUE;
    /** By how many steps λ is logged late. */
    int late;
    /** The steps at which a run begins. */
    Set<Long> starts = Set.of(0L);

    /** As the header has it. */
    final RuleAudit.Problem problem;

    /** The reading that the audit took. */
    Hypothesis(Excerpt excerpt) {
        this(
                excerpt,
                new RuleAudit.Problem(excerpt.joint, PrivacyRows.PAPER),
                excerpt.isFinite()
                        ? excerpt.precision(List.of(Iterate::x, Iterate::z, Iterate::lambda))
                        : Precision.DOUBLE);
    }

    private Hypothesis(Excerpt excerpt, RuleAudit.Problem problem, Precision precision) {
        this.excerpt = excerpt;
        this.problem = problem;
        this.precision = precision;
        joint = excerpt.joint;
        beta = excerpt.parameters.beta();
        rho = excerpt.parameters.penalty();
        tau = excerpt.parameters.perturbation();
        gamma = excerpt.parameters.proximalWeight();
        floor = excerpt.parameters.floor();
        metric = excerpt.parameters.metric(joint.inputs());
        errors = excerpt.parameters.errors();
    }

    /** Returns the header's reading under some causes. */
    Hypothesis under(List<Cause.Fitted> causes) {
        Hypothesis changed = new Hypothesis(excerpt, problem, precision);
        causes.forEach(fitted -> fitted.cause().change().accept(changed, fitted.values()));
        return changed;
    }

    void changeRule(UnaryOperator<UpdateRule> change) {
        UnaryOperator<UpdateRule> before = rule;
        rule = paper -> change.apply(before.apply(paper));
    }

    /** Audits the steps around the first violation. Empty if a parameter is out of its range. */
    Optional<RuleAudit> auditAroundViolation() {
        return audit(excerpt.aroundViolation(), false);
    }

    boolean meetsDualUpdate() {
        return auditAroundViolation()
                .filter(audit ->
                        audit.residuals().stream().noneMatch(r -> r.claim() == Claim.DUAL_UPDATE && r.misses()))
                .isPresent();
    }

    /** Audits all that was kept. */
    RuleAudit auditAll() {
        return audit(excerpt.iterates, false).orElseThrow();
    }

    /** Returns whether all that was kept meets the defining claims. The step that violated them must be in it. */
    boolean holds() {
        return excerpt.iterates.containsKey(excerpt.violation + late)
                && audit(excerpt.aroundViolation(), true)
                        .filter(audit -> !audit.isViolated())
                        .flatMap(unused -> audit(excerpt.iterates, true))
                        .filter(RuleAudit::holds)
                        .isPresent();
    }

    private Optional<RuleAudit> audit(NavigableMap<Long, Iterate> iterates, boolean untilViolated) {
        AdmmParameters parameters;
        try {
            parameters = AdmmParameters.of(beta, rho, tau, gamma, floor)
                    .withMetric(metric)
                    .withErrors(errors)
                    .withInnerTolerance(excerpt.parameters.innerTolerance());
        } catch (InvalidInputException outOfRange) {
            return Optional.empty();
        }
        boolean asHeader = joint.equals(excerpt.joint) && rows.equals(PrivacyRows.PAPER);
        RuleAudit audit = new RuleAudit(
                asHeader ? problem : new RuleAudit.Problem(joint, rows),
                parameters,
                rule.apply(UpdateRule.of(parameters)),
                excerpt.symbols,
                precision);
        iterates.forEach((k, logged) -> {
            Iterate withLambda = excerpt.iterates.get(k + late);
            if (withLambda == null || (untilViolated && audit.isViolated())) {
                return;
            }
            Iterate iterate = read(k, logged, withLambda.lambda());
            if (starts.contains(k)) {
                audit.start(k, iterate);
            } else if (iterates.containsKey(k - 1)) {
                audit.step(k, iterate);
            } else {
                audit.resume(k, iterate);
            }
        });
        return Optional.of(audit);
    }

    private Iterate read(long k, Iterate logged, double[] lambda) {
        double factor = (k >= negated ? -1 : 1) * (k >= divided ? rho : 1);
        Arrays.setAll(lambda, i -> factor * lambda[i]);
        return Iterate.of(
                logged.x(),
                k >= transposedZ ? transposed(logged.z()) : logged.z(),
                k >= transposedLambda ? transposed(lambda) : lambda);
    }

    private double[] transposed(double[] entries) {
        int symbols = excerpt.symbols;
        double[] stacked = new double[entries.length];
        Arrays.setAll(stacked, i -> entries[i / symbols + entries.length / symbols * (i % symbols)]);
        return stacked;
    }
}
