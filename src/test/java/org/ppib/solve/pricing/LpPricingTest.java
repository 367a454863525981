package org.ppib.solve.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ppib.Examples;
import org.ppib.model.Information;
import org.ppib.model.Privacy;
import org.ppib.solve.lp.Polytope;
import org.ppib.solve.projection.ReducedProblem;
import org.ppib.solve.projection.Relaxation;
import org.ppib.solve.search.WorkMeter;

class LpPricingTest {
    @ParameterizedTest
    @CsvSource({"2, 2, 1", "4, 2, 1", "2, 3, 1", "3, 2, 0.8"})
    void aShortlistGivesTheGainThatAllInputsGive(int secrets, int classes, double ratio) {
        ReducedProblem problem = ReducedProblem.merged(
                Examples.random(secrets, 400, classes, 1), Privacy.ratio(ratio), new Relaxation.Gap(1e-6, true));
        Polytope polytope = Polytope.of(problem);
        double[] prices = new double[problem.count];
        for (int a = 0; a < prices.length; a++) {
            // As near the optimum, where every input is in the best vertex of some cell.
            prices[a] = Information.entropy(problem.targetOf(a));
        }
        LpPricing screened = new LpPricing(polytope, prices, 1, WorkMeter.unlimited());
        LpPricing plain = new LpPricing(polytope, prices, 1, WorkMeter.unlimited());
        Random random = new Random(1);
        List<Integer> lengths = new ArrayList<>();

        for (int path = 0; path < 100; path++) {
            SimplexCell cell = SimplexCell.whole(classes, PricingCell.NONE);
            for (int depth = 0; depth < 20; depth++) {
                SimplexCell fresh = SimplexCell.whole(classes, PricingCell.NONE);
                screened.price(cell, cell.slope(), Double.NEGATIVE_INFINITY, 0);
                plain.price(fresh, cell.slope(), Double.NEGATIVE_INFINITY, 0);
                assertThat(cell.reducedGain).isCloseTo(fresh.reducedGain, within(1e-12));
                lengths.add(cell.start.shortlist().inputs.length);
                cell = (SimplexCell) cell.halve().both().get(random.nextInt(2));
            }
        }

        assertThat(lengths).filteredOn(length -> length < 40).hasSizeGreaterThan(100);
    }
}
