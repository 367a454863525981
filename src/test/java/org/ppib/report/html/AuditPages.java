package org.ppib.report.html;

import org.ppib.Examples;
import org.ppib.audit.Auditor;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.kernel.core.Admm;
import org.ppib.kernel.core.ProblemMatrices;
import org.ppib.kernel.newton.ProjectedNewton;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Pages of real runs on the paper's example. */
final class AuditPages {
    private AuditPages() {}

    /** Makes runs of the same length. In the last, one multiplier is misreported at the bad step, if that is reached. */
    static String of(int runs, int steps, int badStep) {
        JointDistribution joint = Examples.paper();
        double[] metric = joint.inputMarginal();
        AuditPage page = new AuditPage();
        Diagnoser auditor = new Diagnoser(new Auditor(page), 0);
        for (int run = 1; run <= runs; run++) {
            ProblemMatrices problem = new ProblemMatrices(joint.secretInput(), joint.targetInput());
            Admm admm =
                    new Admm(problem, 2, metric, new Admm.Parameters(25, 1e5, 0.6, 2500, 0.01), ProjectedNewton::new);
            auditor.start(joint, AdmmParameters.of(25, 1e5, 0.6, 2500, 0.01).withMetric(metric));
            double[] x = {0.5, 0.5};
            double[] z = {0.7, 0.3, 0.4, 0.6, 0.6, 0.4, 0.2, 0.8};
            double[] lambda = new double[10];
            admm.start(x, z, lambda);
            for (int step = 0; step <= steps; step++) {
                lambda[0] += run == runs && step == badStep ? 1 : 0;
                auditor.accept(Iterate.of(x, z, lambda));
                admm.step(0);
                admm.read(x, z, lambda);
            }
        }
        return page.html(auditor.result());
    }
}
