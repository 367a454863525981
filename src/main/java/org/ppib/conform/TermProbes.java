package org.ppib.conform;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.ppib.audit.diagnose.Block;
import org.ppib.audit.diagnose.BlockEvidence;
import org.ppib.audit.diagnose.Suspect;
import org.ppib.audit.diagnose.Term;
import org.ppib.conform.design.GentleScenarios;
import org.ppib.conform.design.ScenarioData;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;

/**
 * Finds the faulty term by experiment. A probe is one problem and one set of parameters, run from several starts. The
 * plainest probe that an update fails is regressed on the terms, and if that names none they are switched off in turn.
 */
final class TermProbes {
    private static final int STARTS = 6;
    private static final int FEWEST_STARTS = 3;

    /** Enough for an operand that is two steps old to differ from the start. */
    private static final int STEPS = 3;

    /** A weight that is off. At zero itself a program may divide by it, or refuse it. */
    private static final double OFF = 1e-14;

    /** A residual below this share of the terms may be an inner solver's, which switching a term off can also end. */
    private static final double SLIGHT = 1e-4;

    /** A residual that changes by less than this factor does not depend on what was switched off. */
    private static final double UNCHANGED = 3;

    private static final AdmmParameters PLAIN = GentleScenarios.PARAMETERS;
    private static final AdmmParameters WITH_METRIC = PLAIN.withMetric(new double[] {0.6, 1.7, 0.8, 2.3, 1.2});
    private static final AdmmParameters WITH_FLOOR = AdmmParameters.of(1.3, 18, 0.7, 11, GentleScenarios.LEAST_ENTRY);

    /** Multipliers this many times larger press entries of x and z to the floor. */
    private static final double PRESSURE = 12;

    private record Probe(AdmmParameters parameters, double multipliers, int starts, int steps) {}

    private final Inquiry inquiry;
    private final boolean asPrinted;
    private final Map<Probe, List<Answer>> answers = new HashMap<>();
    private final List<Answer> failures = new ArrayList<>();
    private boolean wrongFormula;

    TermProbes(Inquiry inquiry, boolean asPrinted) {
        this.inquiry = inquiry;
        this.asPrinted = asPrinted;
    }

    /** Returns the failing runs in which no term was off. */
    List<Answer> failures() {
        return failures;
    }

    /** Returns whether an update left a point that already solved its subproblem, as no early stop does. */
    boolean showsWrongFormula() {
        return wrongFormula;
    }

    /** Returns whether the probe with no floor and Q = I was answered, and passed. */
    boolean passesPlain() {
        return Stream.of(Block.values())
                .allMatch(block -> evidence(block, whole(PLAIN, 1))
                        .filter(BlockEvidence::passes)
                        .isPresent());
    }

    /** Returns the suspects, or nothing if no probe fails. */
    Optional<List<Suspect>> suspects() {
        List<Probe> probes = asPrinted
                ? List.of(whole(PLAIN, 1))
                : List.of(whole(PLAIN, 1), whole(WITH_METRIC, 1), whole(WITH_FLOOR, PRESSURE));
        List<Suspect> suspects = new ArrayList<>();
        for (Probe probe : probes) {
            Map<Block, BlockEvidence> failed = new HashMap<>();
            for (Block block : Block.values()) {
                evidence(block, probe).filter(BlockEvidence::fails).ifPresent(found -> failed.put(block, found));
            }
            run(probe).stream().filter(answer -> !answer.audit().passed()).forEach(failures::add);
            for (Block block : Block.values()) {
                BlockEvidence found = failed.get(block);
                if (found != null) {
                    suspects.addAll(explain(block, probe, found, failed));
                }
            }
            // Whatever fails the plain probe fails the others too. A program as printed fails both of those.
            if (!failed.isEmpty() && probe.parameters.equals(PLAIN)) {
                break;
            }
        }
        return failures.isEmpty() ? Optional.empty() : Optional.of(distinct(suspects));
    }

    static List<Suspect> distinct(List<Suspect> suspects) {
        Set<List<String>> places = new HashSet<>();
        return suspects.stream()
                .filter(s -> places.add(List.of(s.block(), s.term())))
                .toList();
    }

    private static Probe whole(AdmmParameters parameters, double multipliers) {
        return new Probe(parameters, multipliers, STARTS, STEPS);
    }

    private List<Suspect> explain(Block block, Probe probe, BlockEvidence found, Map<Block, BlockEvidence> failed) {
        long step = found.firstMiss();
        // What an update does after another has gone wrong may be its solver's breakdown.
        boolean first = failed.entrySet().stream()
                .noneMatch(other -> other.getValue().firstMiss() < step
                        || (other.getValue().firstMiss() == step && other.getKey() == Block.X && block == Block.Z));
        List<Suspect> fitted = found.suspects();
        if (!fitted.isEmpty()) {
            return found.leavesDomain() && step > 1 && !first ? List.of() : fitted;
        }
        if (probe.parameters.equals(WITH_FLOOR)) {
            return block == Block.LAMBDA || isSlight(found) || (!first && step > 1)
                    ? List.of()
                    : List.of(block.suspect(Term.PROJECTION, "it fails only where there is a floor to meet"));
        }
        if (probe.parameters.equals(WITH_METRIC)) {
            return first && block == Block.Z && passesWithout(block, probe.parameters, step, Term.PROXIMAL)
                    ? List.of(block.suspect(Term.PROXIMAL, "it fails only where Q is not I"))
                    : List.of();
        }
        return first ? switchOff(block, found) : List.of();
    }

    private static boolean isSlight(BlockEvidence found) {
        return found.largestResidual() < SLIGHT * found.largestTerm();
    }

    private List<Suspect> switchOff(Block block, BlockEvidence found) {
        if (block != Block.LAMBDA && isSlight(found)) {
            return List.of();
        }
        // An early stop stays at a solution, and may well be cured by switching off what makes its subproblem hard. The
        // proximal term is the one that vanishes there, and its absence makes nothing easier.
        boolean formula = block == Block.LAMBDA || leavesASolution(block);
        wrongFormula |= formula;
        long step = found.firstMiss();
        List<Term> cures = (formula ? switchable(block) : Stream.of(Term.PROXIMAL))
                .filter(term -> passesWithout(block, PLAIN, step, term))
                .toList();
        if (cures.size() == 1 && inquiry.isOpen()) {
            return List.of(block.suspect(cures.get(0), "the update is right with this term off, and wrong with it on"));
        }
        if (!cures.isEmpty() || !formula || block != Block.Z) {
            return List.of();
        }
        if (passesWithout(block, PLAIN, step, Term.MULTIPLIER, Term.PENALTY)) {
            return List.of(block.suspect(Term.PENALTY, "the update is right only with both terms that hold B off"));
        }
        boolean constant = keepsResidual(found, Term.TARGET)
                && keepsResidual(found, Term.MULTIPLIER, Term.PENALTY)
                && keepsResidual(found, Term.PENALTY, Term.PROXIMAL);
        return constant
                ? List.of(block.suspect(Term.ENTROPY, "the residual stays, whichever of the other terms is off"))
                : List.of();
    }

    private static Stream<Term> switchable(Block block) {
        return switch (block) {
            case LAMBDA -> Stream.of(Term.MULTIPLIER, Term.PENALTY);
            case X -> Stream.of(Term.MULTIPLIER, Term.ENTROPY, Term.PENALTY, Term.PROXIMAL);
            case Z -> Stream.of(Term.MULTIPLIER, Term.PENALTY, Term.TARGET, Term.PROXIMAL);
        };
    }

    private boolean leavesASolution(Block block) {
        return inquiry.ask(GentleScenarios.solved(1, PLAIN))
                .map(answer -> Answer.evidence(block, List.of(answer)))
                .filter(found -> found.fails() && !isSlight(found))
                .isPresent();
    }

    /** A pass clears only the terms that it exercised, so all that are on must be. */
    private boolean passesWithout(Block block, AdmmParameters from, long steps, Term... off) {
        Set<Term> on = switch (block) {
            case LAMBDA -> EnumSet.of(Term.MULTIPLIER, Term.PENALTY);
            case X -> EnumSet.of(Term.ENTROPY, Term.MULTIPLIER, Term.PENALTY);
            case Z -> EnumSet.range(Term.ENTROPY, Term.PROXIMAL);
        };
        List.of(off).forEach(on::remove);
        return evidence(block, without(from, steps, Set.of(off)))
                .filter(found -> found.passes() && found.exercised().containsAll(on))
                .isPresent();
    }

    private boolean keepsResidual(BlockEvidence whole, Term... off) {
        return evidence(Block.Z, without(PLAIN, whole.firstMiss(), Set.of(off)))
                .map(found -> found.largestResidual() / whole.largestResidual())
                .filter(ratio -> ratio > 1 / UNCHANGED && ratio < UNCHANGED)
                .isPresent();
    }

    /** The multiplier is switched off by λ = 0, which unlike τ = 1 also works where 1 − τ is what is wrong. */
    private static Probe without(AdmmParameters from, long steps, Set<Term> off) {
        double beta = off.contains(Term.TARGET) ? OFF : off.contains(Term.ENTROPY) ? 1 + OFF : from.beta();
        AdmmParameters parameters = AdmmParameters.of(
                beta,
                off.contains(Term.PENALTY) ? OFF : from.penalty(),
                from.perturbation(),
                off.contains(Term.PROXIMAL) ? OFF : from.proximalWeight(),
                0);
        return new Probe(
                from.equals(WITH_METRIC) ? parameters.withMetric(from.metric(5)) : parameters,
                off.contains(Term.MULTIPLIER) ? 0 : 1,
                FEWEST_STARTS,
                (int) steps);
    }

    private Optional<BlockEvidence> evidence(Block block, Probe probe) {
        List<Answer> runs = run(probe);
        return runs.size() < FEWEST_STARTS ? Optional.empty() : Optional.of(Answer.evidence(block, runs));
    }

    private List<Answer> run(Probe probe) {
        return answers.computeIfAbsent(
                probe,
                unused -> IntStream.range(0, probe.starts)
                        .mapToObj(seed -> scenario(probe, seed))
                        .flatMap(scenario -> inquiry.ask(scenario).stream())
                        .toList());
    }

    private static ScenarioData scenario(Probe probe, int seed) {
        ScenarioData usual = GentleScenarios.of(1, seed, probe.parameters, probe.steps);
        Iterate start = usual.start();
        return usual.withStart(Iterate.of(start.x(), start.z(), MathArrays.scale(probe.multipliers, start.lambda())));
    }
}
