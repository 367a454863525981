package org.ppib.audit;

import org.ppib.Examples;
import org.ppib.model.AdmmParameters;
import org.ppib.model.JointDistribution;

/** Sound runs that several tests share. No parameter is 1 or equal to another, so that a mix-up shows. */
final class SoundRuns {
    static final JointDistribution JOINT = Examples.random(2, 4, 3, 1);
    static final double[] METRIC = {0.7, 1.3, 0.9, 1.6};
    static final AdmmParameters INSIDE = withGamma(60);
    static final DenseRun SOUND = DenseRun.sound(JOINT, INSIDE, 3, 8, 1);
    static final DenseRun OUTSIDE = DenseRun.sound(JOINT, withGamma(0.9), 3, 4, 2);

    private SoundRuns() {}

    static AnalysisConstants constants(JointDistribution joint, AdmmParameters parameters) {
        return AnalysisConstants.of(new ConstraintMatrices(joint), parameters);
    }

    static AdmmParameters withGamma(double gamma) {
        return AdmmParameters.of(7, 11, 0.7, gamma, 0.08).withMetric(METRIC);
    }
}
