package org.ppib.prove;

import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ppib.certificate.Certificate;
import org.ppib.certificate.StatedResult;
import org.ppib.data.MechanismCheck;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.model.Internal;
import org.ppib.model.InvalidInputException;
import org.ppib.model.JointDistribution;
import org.ppib.solve.Progress;

/**
 * A theorem that a result's optimum lies between two numbers, with a proof for Coq. See docs/proving.md.
 *
 * <pre>{@code
 * CoqProof proof = CoqProof.of(MechanismFile.read(Path.of("mechanism.json")), Dataset.read(Path.of("paper.json")));
 * Optional<String> refusal = proof.check(Path.of("proof"), Progress.NONE);
 * }</pre>
 *
 * <p>The optimum is that of the objective for a β, and otherwise that of the utility, over the channels with any number
 * of symbols. Until Coq has checked them, the two numbers are only a claim.
 */
public final class CoqProof {
    private static final int MOST_INPUTS = 20_000;
    static final int MOST_BOXES = 200_000;
    private static final int MOST_SECONDS = 3600;

    private final Theorem theorem;
    private final double distance;

    private CoqProof(Theorem theorem, double distance) {
        this.theorem = theorem;
        this.distance = distance;
    }

    /**
     * Prepares the proof of a result on the data that it was solved on. A file with no proof by boxes, and three classes
     * or more, is solved again to find one.
     *
     * @throws InvalidInputException if what the file claims is false, or the proof is past the limits on size
     */
    public static CoqProof of(MechanismFile file, Dataset data) {
        return of(file, MechanismCheck.of(file, file.claim(), data), Progress.NONE);
    }

    /** The same, for a file that was already tested. */
    @Internal
    public static CoqProof of(MechanismFile file, MechanismCheck check, Progress progress) {
        if (!check.failures().isEmpty()) {
            throw new InvalidInputException(
                    "the mechanism file is false: " + check.failures().get(0).detail());
        }
        StatedResult claim = file.claim();
        JointDistribution whole = file.align(check.data());
        JointDistribution joint = whole.support();
        requireAtMost(joint.inputs(), MOST_INPUTS, "inputs");
        CountTable table = new CountTable(joint, claim.privacy());
        double gap = Objects.requireNonNull(check.recomputed()).provedGap().orElse(Double.POSITIVE_INFINITY);
        Certificate boxes = BoxCertificates.of(joint, claim, gap, progress);
        requireAtMost(boxes.cells().size() / 2 + 1, MOST_BOXES, "boxes");

        double[] marginal = whole.inputMarginal();
        double[][] rows = file.mechanism().toArray();
        double[][] channel = IntStream.range(0, rows.length)
                .filter(x -> marginal[x] > 0)
                .mapToObj(x -> rows[x])
                .toArray(double[][]::new);
        ExactChannel exact = ExactChannel.near(channel, table, claim.goal());
        CoqProof proof = new CoqProof(
                new Theorem(table, claim.goal(), new BoxProof(table, boxes), exact), exact.distance(channel));
        requireAtMost(Math.round(proof.estimatedSeconds()), MOST_SECONDS, "seconds of Coq, by estimate");
        return proof;
    }

    private static void requireAtMost(long size, int most, String unit) {
        if (size > most) {
            throw new InvalidInputException("the proof is too large: it takes " + size + " " + unit
                    + ", and the limit is " + most + ". Solve with fewer inputs or classes, or with a wider gap");
        }
    }

    /** Returns a number that the optimum is not below, in nats. */
    public double lower() {
        return theorem.lower.doubleValue();
    }

    /** Returns a number that the optimum is not above, in nats. */
    public double upper() {
        return theorem.upper.doubleValue();
    }

    /** Returns the largest difference in any P(u|x) between the file's channel and the exact one of the theorem. */
    public double channelDistance() {
        return distance;
    }

    /** Returns about how long Coq takes on one core, the library aside. */
    public double estimatedSeconds() {
        CountTable table = theorem.table;
        double inputs = table.inputs;
        double letters = table.secrets + table.targets;
        double symbols = theorem.channel.symbols();
        // In microseconds: reading a number, an exponential or logarithm, a product, and a step along a list.
        double planes = theorem.boxes.planes.size() * (100 * letters + inputs * (30 + letters));
        double leaves = boxes() * (400 + 120.0 * table.targets);
        double entries = inputs * (symbols + table.secrets * table.targets) * (300 + 0.02 * inputs);
        return 2 + (planes + leaves + entries) / 1e6;
    }

    /**
     * Writes {@code Result.v}, its data, the library and a {@code _CoqProject}.
     *
     * @throws InvalidInputException unless the folder is new, empty or that of an earlier proof
     */
    public void write(Path folder) {
        CoqProject.write(folder, new CoqText(theorem));
    }

    /**
     * Writes the proof, and runs {@code coq_makefile} and {@code make} on it.
     *
     * @return nothing if Coq accepts it, and otherwise what Coq said
     * @throws InvalidInputException if Coq is missing, or as {@link #write} does
     */
    public Optional<String> check(Path folder, Progress progress) {
        write(folder);
        return CoqProject.check(folder, progress);
    }

    /** Returns the claim as {@code Result.v} states it. */
    public String statement() {
        return new CoqText(theorem).statement();
    }

    /** Returns the number of boxes. */
    @Internal
    public int boxes() {
        return theorem.boxes.certificate.cells().size() / 2 + 1;
    }

    /** Returns the counts of the letters of S, of X and of Y in the theorem's table. */
    @Internal
    public List<List<BigInteger>> margins() {
        CountTable table = theorem.table;
        return List.of(
                List.of(Rounding.rowSums(table.secretInput)),
                List.of(table.input),
                List.of(Rounding.rowSums(table.targetInput)));
    }
}
