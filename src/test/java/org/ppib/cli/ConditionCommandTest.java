package org.ppib.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ConditionCommandTest {
    private static Cli run(String command, String more) {
        return Cli.run(
                (Object[]) (command + " examples/paper.json --beta 25 --rho 2000 --tau 0.6 " + more).split(" ", -1));
    }

    @Test
    void theGammaThatItNamesIsOneUnderWhichTheAuditFindsDescent() {
        Cli asked = run("condition", "--floor 0.05 --json");
        double gamma = asked.json().get("sufficientGamma").asDouble();

        assertThat(asked.exit()).isZero();
        assertThat(asked.json().get("conditionMet").isNull()).isTrue();
        // (1 + 2·7/15)·(24/0.05)/2 = 464 is the least, and the inequality is strict.
        assertThat(gamma).isEqualTo(465);
        assertThat(run("solve", "--floor 0.05 --method admm --max-iterations 30 --audit --json --gamma " + gamma)
                        .json()
                        .at("/audit/runs/0/conditionMet")
                        .asBoolean())
                .isTrue();
    }

    @Test
    void theVerdictComesFirstAndSetsTheExitCode() {
        Cli met = run("condition", "--floor 0.05 --gamma 465");
        Cli unmet = run("condition", "--floor 0.05 --gamma 463");
        Cli noFloor = run("condition", "--gamma 465");

        assertThat(met.exit()).isZero();
        assertThat(met.out()).startsWith("Met").contains("= 480");
        assertThat(unmet.exit()).isEqualTo(1);
        assertThat(unmet.out()).startsWith("NOT met").contains("from 465 up");
        assertThat(noFloor.exit()).isEqualTo(1);
        assertThat(noFloor.out()).contains("for any gamma", "--floor", "--modulus");
        assertThat(run("condition", "--modulus 46 --metric identity --gamma 12").out())
                .startsWith("Met")
                .contains("from 11.2 up");
        assertThat(run("condition", "--floor 0.7").exit()).isEqualTo(2);
    }
}
