package org.ppib.audit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ppib.audit.Evidence.Grade;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Internal;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** The defining claims on stretches of one run, under any {@link UpdateRule}, by the checks that the auditor uses. */
@Internal
public final class RuleAudit {
    /** A joint and its B, which are dear to prepare and can serve many audits. */
    public static final class Problem {
        private final ConstraintMatrices matrices;

        public Problem(JointDistribution joint, PrivacyRows rows) {
            matrices = new ConstraintMatrices(joint, rows);
        }

        /** Returns b, where B = b ⊗ I. The caller must not change it. */
        public double[][] constraints() {
            return matrices.constraints;
        }
    }

    private final AnalysisConstants condition;
    private final UpdateRule rule;
    private final ErrorModel rounding;
    private final ClaimTally.ByClaim tallies;
    private final UpdateChecks updates;
    private final List<UpdateResidual> residuals = new ArrayList<>();
    private @Nullable EvaluatedIterate older;
    private @Nullable EvaluatedIterate previous;

    public RuleAudit(Problem problem, AdmmParameters parameters, UpdateRule rule, int symbols, Precision precision) {
        this.rule = rule;
        condition = AnalysisConstants.of(problem.matrices, parameters);
        rounding = new ErrorModel(condition, symbols, precision);
        tallies = new ClaimTally.ByClaim(1, 1 + parameters.beta());
        updates = new UpdateChecks(condition, rule, rounding, tallies);
    }

    /** Returns whether an iterate can be audited at all. */
    public static boolean isFinite(Iterate iterate) {
        return DomainCheck.notFinite(iterate.x(), iterate.z(), iterate.lambda()) == 0;
    }

    /** Takes the start of a run. */
    public void start(long k, Iterate iterate) {
        previous = evaluate(k, iterate.x(), iterate.z(), iterate.lambda());
        older = previous;
    }

    /** Takes the first iterate after a gap. The next step is not checked, as a rule may look two iterates back. */
    public void resume(long k, Iterate iterate) {
        start(k, iterate);
        older = null;
    }

    /** Takes the next iterate, and checks the step to it. */
    public void step(long k, Iterate iterate) {
        EvaluatedIterate to = evaluate(k, iterate.x(), iterate.z(), iterate.lambda());
        if (previous != null && older != null) {
            residuals.addAll(updates.check(older, new StepDifferences(condition, rounding, k, previous, to)));
        }
        older = previous;
        previous = to;
    }

    private EvaluatedIterate evaluate(long k, double[] x, double[] z, double[] lambda) {
        DomainCheck.check(tallies.of(Claim.DOMAIN), k, x, z, condition.parameters.floor(), rounding);
        return new EvaluatedIterate(condition, rule, rounding, x, z, lambda);
    }

    /** Returns three for each step checked: of the dual update, x and z. */
    public List<UpdateResidual> residuals() {
        return residuals;
    }

    public boolean isViolated() {
        return tallies.violatesDefinition();
    }

    /** Returns whether all four claims hold. One that is inconclusive does not. */
    public boolean holds() {
        return Claim.DEFINING.stream()
                .allMatch(claim -> tallies.of(claim).evidence().grade() == Grade.HOLDS);
    }
}
