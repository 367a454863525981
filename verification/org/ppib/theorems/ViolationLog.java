package org.ppib.theorems;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.KernelAdmm;
import org.ppib.contract.Scenario;
import org.ppib.contract.Scenarios;
import org.ppib.contract.Trial;

/**
 * Under PIT, appends a line for each killed mutant with the claims that it violates. PIT names only the first property
 * to fail, which says little, as the properties share their runs.
 */
final class ViolationLog implements AroundPropertyHook {
    private static final int SCENARIOS = 12;

    @Override
    public PropertyExecutionResult aroundProperty(PropertyLifecycleContext context, PropertyExecutor property)
            throws IOException {
        PropertyExecutionResult result = property.execute();
        String log = System.getProperty("ppib.violations");
        if (log != null && result.status() == PropertyExecutionResult.Status.FAILED) {
            KernelAdmm kernel = context.testInstance() instanceof KernelProperties
                    ? KernelAdmm.NEWTON
                    : KernelAdmm.PROJECTED_GRADIENT;
            Files.writeString(
                    Path.of(log),
                    String.join(" ", violated(kernel)) + "\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
        return result;
    }

    private static Set<String> violated(AdmmImplementation mutant) {
        Set<String> claims = new TreeSet<>();
        Scenarios.standard().shortRuns().generator(1000).stream(new Random(1))
                .limit(SCENARIOS)
                .forEach(drawn -> {
                    Scenario whole = drawn.value();
                    // A mutant's inner solver may use all its iterations, so the runs are cut short.
                    Scenario brief = Scenario.of(
                            whole.joint().toArray(), whole.parameters(), whole.start(), Math.min(4, whole.steps()));
                    try {
                        Trial.of(mutant, brief)
                                .report()
                                .violations()
                                .forEach(finding -> claims.add(finding.claim().id()));
                    } catch (AssertionError crash) {
                        claims.add("exception");
                    }
                });
        return claims;
    }
}
