package org.ppib.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.ppib.io.TraceReader;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.model.JointDistribution;
import org.ppib.model.RunListener;

/**
 * The auditor's two sides against intervals that Coq computed from the definitions in its theorems. The command
 * {@code verification/coq/check} keeps the fixture true, so this test needs no Coq.
 */
class EnclosureTest {
    private static final Path SAMPLES = Path.of("src/test/resources/org/ppib/audit/enclosed");

    /** The least error of a coefficient that should show. An enclosure or allowance wider than this is blind. */
    private static final double RESOLUTION = 1e-7;

    /** The rates have no allowance. Each is a few dozen operations on numbers near one. */
    private static final double FORMULA_ROUNDING = 1e-14;

    private record Key(String trace, String inequality, long step, String side) {}

    private record Enclosure(double lower, double upper) {}

    private static final Map<Key, Enclosure> ENCLOSURES = new HashMap<>();
    private static final Map<String, DenseRun> RUNS = new HashMap<>();

    @BeforeAll
    static void readFixture() throws IOException {
        for (String line : Files.readAllLines(SAMPLES.resolve("enclosures.tsv"))) {
            if (!line.startsWith("#")) {
                String[] fields = line.split("\t", -1);
                ENCLOSURES.put(
                        new Key(fields[0], fields[1], Long.parseLong(fields[2]), fields[3]),
                        new Enclosure(Double.parseDouble(fields[4]), Double.parseDouble(fields[5])));
                RUNS.computeIfAbsent(fields[0], EnclosureTest::read);
            }
        }
    }

    private static DenseRun read(String trace) {
        List<DenseRun> runs = new ArrayList<>();
        TraceReader.read(SAMPLES.resolve(trace + ".jsonl"), new RunListener() {
            @Override
            public void start(JointDistribution joint, AdmmParameters parameters) {
                runs.add(new DenseRun(joint, parameters, new ArrayList<>()));
            }

            @Override
            public void accept(Iterate iterate) {
                runs.get(0).iterates().add(iterate);
            }
        });
        return runs.get(0);
    }

    /** A report shows only each claim's tightest comparison, so every prefix of every trace is audited. */
    @Test
    void bothSidesOfEveryInequalityLieInside() {
        Set<String> exact = new TreeSet<>();
        Set<String> inexact = new TreeSet<>();
        RUNS.forEach((trace, run) -> {
            Set<String> compared = run.parameters().errors().scale() == 0 ? exact : inexact;
            for (int k = 2; k < run.iterates().size(); k++) {
                compared.addAll(compare(trace, run.upTo(k).audit()));
            }
        });
        Set<String> enclosed = ENCLOSURES.keySet().stream()
                .filter(key -> key.step() > 0)
                .map(Key::inequality)
                .collect(Collectors.toCollection(TreeSet::new));
        assertThat(exact).isEqualTo(enclosed);
        assertThat(inexact).isEqualTo(enclosed);
    }

    /** Returns the inequalities that it compared. */
    private static List<String> compare(String trace, AuditReport report) {
        List<String> compared = new ArrayList<>();
        for (Claim claim : Claim.values()) {
            if (claim != Claim.DOMAIN && claim != Claim.CONVERGENCE_RATE) {
                Finding finding = report.finding(claim);
                assertThat(finding.verdict()).as("%s in %s", claim.id(), trace).isEqualTo(Verdict.HOLDS);
                Comparison found = finding.tightest().orElseThrow();
                String inequality = nameInCoq(claim, found.statement());
                assertInside(new Key(trace, inequality, found.step(), "left"), found.left(), found.allowance());
                assertInside(new Key(trace, inequality, found.step(), "right"), found.right(), found.allowance());
                compared.add(inequality);
            }
        }
        return compared;
    }

    private static String nameInCoq(Claim claim, String statement) {
        return switch (claim) {
            case KKT -> statement.startsWith("r_x") ? "KktX" : statement.startsWith("r_z") ? "KktZ" : "KktFeasibility";
            case ERROR_SUMMABILITY -> statement.contains("x-subproblem") ? "XOptimality" : "ZOptimality";
            default ->
                Arrays.stream(claim.id().split("-", -1))
                        .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                        .collect(Collectors.joining());
        };
    }

    /** The arguments are those of {@code sample_rate} in Enclosure.v. */
    @Test
    void theFormulasOfTheRatesLieInside() {
        LojasiewiczEnvelope linear = new LojasiewiczEnvelope(0.3, 0.2, 0.6);
        LojasiewiczEnvelope sublinear = new LojasiewiczEnvelope(0.7, 0.2, 0.6);
        RUNS.forEach((trace, run) -> Map.of(
                        "LinearBound", linear.error(4),
                        "SublinearBound", sublinear.error(4),
                        "KktConstant",
                                SoundRuns.constants(run.joint(), run.parameters())
                                        .kktConstant(sublinear.distanceConstant(0.05)))
                .forEach((name, value) ->
                        assertInside(new Key(trace, name, 0, "value"), value, FORMULA_ROUNDING * value)));
    }

    @Test
    void exactAndInexactSamplesReachTheFloorWithAMetric() {
        assertThat(RUNS.values())
                .filteredOn(run -> Arrays.stream(run.iterates().get(2).z())
                        .anyMatch(entry -> entry == run.parameters().floor()))
                .filteredOn(
                        run -> AuditMath.max(run.parameters().metric(run.joint().inputs())) != 1)
                .extracting(run -> run.parameters().errors().scale() == 0)
                .contains(true, false);
    }

    private static void assertInside(Key key, double value, double allowance) {
        Enclosure enclosure = ENCLOSURES.get(key);
        assertThat(enclosure).as("%s", key).isNotNull();
        assertThat(value).as("%s", key).isBetween(enclosure.lower() - allowance, enclosure.upper() + allowance);
        assertThat(enclosure.upper() - enclosure.lower() + allowance)
                .as("width of %s", key)
                .isLessThan(RESOLUTION * (1 + Math.abs(value)));
    }
}
