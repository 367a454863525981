package org.ppib.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.ppib.audit.Auditor;
import org.ppib.audit.Claim;
import org.ppib.audit.StepMeasurements;
import org.ppib.audit.Verdict;
import org.ppib.io.text.AtomicFile;
import org.ppib.kernel.Kernel;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;

/** Draws what the auditor measures on the README's run of the kernel. */
class AuditedRunPlotTest {
    private static final String COMMAND = "mvn -Dquick test -Dtest=AuditedRunPlotTest -Dppib.reports=reports";

    private final List<StepMeasurements> steps = new ArrayList<>();

    @Test
    void theRunThatIsDrawnMeetsTheInvariants() throws IOException {
        double[][][] joint = {{{40, 10}, {10, 30}, {5, 5}}, {{10, 5}, {5, 40}, {20, 20}}};
        AdmmParameters parameters = AdmmParameters.of(10, 500, 0.6, 80, 0.05);
        Kernel kernel = Kernel.of(joint, parameters, new double[] {0.7, 0.3, 0.4, 0.6, 0.5, 0.5});
        Auditor auditor = new Auditor(steps::add);
        auditor.start(JointDistribution.of(joint), parameters);
        auditor.accept(Iterate.of(kernel.x(), kernel.z(), kernel.lambda()));
        do {
            kernel.step();
            auditor.accept(Iterate.of(kernel.x(), kernel.z(), kernel.lambda()));
        } while (kernel.xResidual() + kernel.zResidual() > 1e-6);

        assertThat(List.of(Claim.LYAPUNOV_DESCENT, Claim.DUAL_BOUND, Claim.VANISHING_DIFFERENCES, Claim.KKT))
                .allMatch(claim -> auditor.report().verdict(claim) == Verdict.HOLDS);
        double last = steps.get(steps.size() - 1).lyapunov();
        String svg = SvgPlot.draw(new Plot(
                Plot.Axis.fromZero("step k"),
                Plot.Axis.logarithmic("measured by the auditor"),
                List.of(
                        series(
                                "dual bound √M",
                                Plot.BLACK,
                                Plot.Stroke.DASHED,
                                step -> step.dualBound().orElseThrow()),
                        series("‖λ‖", Plot.BLACK, Plot.Stroke.SOLID, StepMeasurements::dualNorm),
                        series("ε of ε-KKT", Plot.VERMILION, Plot.Stroke.SOLID, StepMeasurements::epsilon),
                        series(
                                "its limit (τ/ρ)‖λ‖",
                                Plot.VERMILION,
                                Plot.Stroke.DOTTED,
                                step -> 0.6 / 500 * step.dualNorm()),
                        series("‖Δz‖", Plot.GREEN, Plot.Stroke.SOLID, StepMeasurements::zStep),
                        series(
                                "Lyapunov P less its last value",
                                Plot.BLUE,
                                Plot.Stroke.SOLID,
                                step -> step.lyapunov() - last)),
                null));
        Path folder = Files.createDirectories(Path.of(System.getProperty("ppib.reports", "target/reports")));
        AtomicFile.write(
                folder.resolve("audited-run.svg"),
                out -> out.write(svg.replace("<svg ", "<!-- Written by " + COMMAND + " -->\n<svg ")));
    }

    private Plot.Series series(
            String name, String colour, Plot.Stroke stroke, ToDoubleFunction<StepMeasurements> value) {
        int stride = 1 + steps.size() / 150;
        return new Plot.Series(
                name,
                Plot.Style.line(colour, stroke),
                steps.stream()
                        .filter(step -> (step.step() - 1) % stride == 0)
                        .map(step -> new double[] {(double) step.step(), value.applyAsDouble(step)})
                        .toList());
    }
}
