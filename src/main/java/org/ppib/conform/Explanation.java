package org.ppib.conform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ppib.audit.diagnose.Block;
import org.ppib.audit.diagnose.BlockEvidence;
import org.ppib.audit.diagnose.Diagnoser;
import org.ppib.audit.diagnose.Diagnosis;
import org.ppib.audit.diagnose.Suspect;
import org.ppib.conform.design.ScenarioData;
import org.ppib.model.Iterate;

/** Explains a failure: where the fault is, which cause fits every failing scenario, and what a failure needs. */
final class Explanation {
    /** Causes are sought in this many failures, as one may show them better than another. */
    private static final int MOST_SEARCHED = 4;

    /** What fewer failures than this have in common may be chance. */
    private static final int FEWEST_FOR_A_PATTERN = 3;

    /** Of the scenarios that are left, only those up to this length are still sent. */
    private static final int MOST_STEPS = 30;

    private final Inquiry inquiry;
    private final ConformanceOptions options;
    private final List<Answer> passes;
    private final List<Answer> failures = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Takes the answers that passed before the failure. */
    Explanation(Client client, ConformanceOptions options, List<Answer> passed) {
        inquiry = new Inquiry(client, options.progress);
        this.options = options;
        passes = new ArrayList<>(passed);
    }

    /** Takes the first failure, and the scenarios that have not been sent. */
    ConformanceReport of(Answer first, List<ScenarioData> rest, boolean shrink) {
        failures.add(first);
        inquiry.begin("The search for the faulty term", options.limit);
        TermProbes probes = new TermProbes(inquiry, options.asPrinted);
        Optional<List<Suspect>> probed = probes.suspects();
        // What the failures have in common is needed only if adding it to a probe that passes makes that fail.
        boolean needsMore = probed.isPresent() && probes.passesPlain();
        boolean ignores = !options.asPrinted && probes.ignoresFloorOrMetric();

        inquiry.begin("The search for other failures", options.limit.dividedBy(3));
        rest.stream()
                .filter(scenario -> scenario.steps() <= MOST_STEPS)
                .flatMap(scenario -> inquiry.ask(scenario).stream())
                .forEach(answer -> (answer.audit().passed() ? passes : failures).add(answer));
        int answered = passes.size() + failures.size();
        List<Suspect> suspects = probed.orElseGet(this::agreedSuspects);
        failures.addAll(probes.failures());
        List<Diagnosis> causes = causes(probes.showsWrongFormula() || failures.size() < FEWEST_FOR_A_PATTERN);

        inquiry.begin("Shrinking", options.limit.dividedBy(3));
        Answer smallest = shrink ? new Shrinker(inquiry).shrink(first) : first;
        List<String> needs = needs(needsMore);
        if (ignores) {
            notes.add(
                    "The program ignores the floor or Q. If it has neither, as in the paper, use ConformanceOptions.asPrinted");
        }
        if (all(Explanation::standsStill)) {
            notes.add("The program repeats an iterate. " + ExternalProgram.STOPPING_RULE);
        }
        notes.addAll(inquiry.notes());
        return new ConformanceReport(
                smallest.diagnoser().result(causes, suspects),
                answered,
                Optional.of(ScenarioLines.write(smallest.scenario())),
                notes,
                needs);
    }

    private boolean all(Predicate<Answer> test) {
        return failures.stream().allMatch(test);
    }

    /** A fault that no probe meets is placed by regression in the failing runs, if those that decide agree. */
    private List<Suspect> agreedSuspects() {
        List<Suspect> agreed = new ArrayList<>();
        for (Block block : Block.values()) {
            List<Suspect> found = TermProbes.distinct(failures.stream()
                    .flatMap(answer -> Answer.evidence(block, List.of(answer)).suspects().stream())
                    .toList());
            if (found.size() == 1) {
                agreed.addAll(found);
            }
        }
        return agreed;
    }

    private List<Diagnosis> causes(boolean noEarlyStop) {
        List<Diagnoser> runs = failures.stream().map(Answer::diagnoser).toList();
        List<Diagnosis> found = runs.stream()
                .limit(MOST_SEARCHED)
                .map(run -> run.causes(runs))
                .filter(causes ->
                        !causes.isEmpty() && !(noEarlyStop && causes.stream().allMatch(Explanation::isInexact)))
                .findFirst()
                .orElse(List.of());
        return found.stream()
                .map(cause -> isInexact(cause) ? earlyStop(cause, found.size() == 1) : cause)
                .toList();
    }

    private static boolean isInexact(Diagnosis cause) {
        return cause.id().equals("inexact");
    }

    /** The advice for a trace speaks of one run and its header. */
    private Diagnosis earlyStop(Diagnosis cause, boolean alone) {
        double largest = failures.stream()
                .flatMap(answer -> Stream.of(Block.X, Block.Z).map(block -> Answer.evidence(block, List.of(answer))))
                .mapToDouble(BlockEvidence::largestResidual)
                .reduce(0, Math::max);
        String message = "an inner solver stops early"
                + (alone ? String.format(Locale.ROOT, ", with residuals up to %.1e", largest) : "")
                + ". Solve more exactly and see that they fall, or give the residual that it does reach to ConformanceOptions.withInnerTolerance";
        return new Diagnosis(cause.id(), message, cause.name(), cause.value(), cause.explanation());
    }

    /** A failure needs what every failure has, provided that a scenario without it passes. */
    private List<String> needs(boolean needsMore) {
        List<String> needs = new ArrayList<>();
        if (needsMore && all(Answer::hasFloor)) {
            needs.add("a floor");
        }
        if (needsMore && all(Answer::hasMetric)) {
            needs.add("a Q other than I");
        }
        inquiry.begin("The test with one secret", options.limit.dividedBy(3));
        if (failures.size() >= FEWEST_FOR_A_PATTERN
                && failures.stream()
                        .limit(MOST_SEARCHED)
                        .allMatch(failure -> inquiry.ask(failure.scenario().withOneSecret())
                                .filter(answer -> answer.audit().passed())
                                .isPresent())) {
            needs.add("a second secret");
        }
        long step = failures.stream().mapToLong(Answer::firstViolation).min().orElseThrow();
        if (step > 1) {
            needs.add(step == 2 ? "a second step" : step + " steps");
        }
        return needs;
    }

    private static boolean standsStill(Answer answer) {
        int step = (int) answer.firstViolation();
        List<Iterate> run = answer.iterates();
        return step > 1
                && Arrays.equals(run.get(step - 1).z(), run.get(step - 2).z())
                && Arrays.equals(run.get(step - 1).lambda(), run.get(step - 2).lambda());
    }
}
