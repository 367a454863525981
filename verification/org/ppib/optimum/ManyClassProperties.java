package org.ppib.optimum;

import static org.ppib.optimum.CountTable.cover;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.ppib.certificate.Certificate;
import org.ppib.model.Goal;
import org.ppib.solve.Solution;

/** The rivals and forgeries of {@link OptimumProperties}, for five to nine classes and so for proofs by boxes. */
@PropertyDefaults(tries = 5)
@StatisticsReport(onFailureOnly = true)
class ManyClassProperties {
    @Provide
    Arbitrary<CountTable> manyClasses() {
        return Arbitraries.randomValue(random -> new CountTable(random.nextLong(), 5 + random.nextInt(5)));
    }

    @Property(seed = "31")
    void neitherARivalNorAForgeryBeatsTheBound(@ForAll("manyClasses") CountTable problem) {
        Solution solution = OptimumProperties.certified(problem, Goal.beta(problem.beta));

        OptimumProperties.assertUnbeaten(problem, solution);
        OptimumProperties.assertNoForgeryWins(problem, solution);
        cover(
                "proved by boxes",
                solution.certificate().filter(Certificate::hasBoxes).isPresent(),
                40);
    }

    @Property(seed = "32")
    void noPrivateMechanismWithinTheBudgetBeatsTheBound(@ForAll("manyClasses") CountTable problem) {
        OptimumProperties.assertUnbeatenWithinBudget(problem);
    }

    @Property(seed = "33")
    void limitAgreesWithTheSimplexOverAllVertices(@ForAll("manyClasses") CountTable problem) {
        OptimumProperties.assertLimit(problem);
    }
}
