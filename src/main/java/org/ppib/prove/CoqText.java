package org.ppib.prove;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ppib.model.Goal;

/** The three files of a result. They hold no label from the user's data, so nothing in those can pass for Coq. */
final class CoqText {
    /** Coq's parser recurses along a list, so long ones are written in pieces. */
    private static final int PIECE = 128;

    /** A subtree of more characters gets a definition of its own, for the same reason. */
    private static final int LONGEST_TREE = 4000;

    private final Theorem theorem;
    private final CountTable table;

    CoqText(Theorem theorem) {
        this.theorem = theorem;
        table = theorem.table;
    }

    /** A requirement as the statement shows it, and as the checker is given it. */
    private record Requirement(String statement, String constructor) {}

    private Requirement requirement() {
        String limit = decimal(table.privacy.limit());
        return switch (table.privacy.kind()) {
            case NONE -> new Requirement("", "NoPrivacy");
            case PERFECT ->
                table.plain
                        ? new Requirement("private m z", "Private")
                        : new Requirement("independent compared m z", "(Independent compared)");
            case RATIO ->
                new Requirement("least_ratio compared " + limit + " m z", "(LeastRatio compared " + limit + ")");
            case LEAKAGE ->
                table.plain
                        ? new Requirement("leakage m z <= " + limit, "(Leakage " + limit + ")")
                        : new Requirement(
                                "conditional_leakage compared m z <= " + limit,
                                "(ConditionalLeakage compared " + limit + ")");
        };
    }

    /** Returns the two halves of the claim. */
    String statement() {
        List<String> constraints = new ArrayList<>(List.of("channel nX m z"));
        if (table.privacy.constrains()) {
            constraints.add(requirement().statement());
        }
        if (theorem.goal instanceof Goal.RateBudget budget) {
            constraints.add("rate m z <= " + decimal(budget.rate()));
        }
        String lower = theorem.lower.toPlainString();
        String upper = theorem.upper.toPlainString();
        boolean tradeOff = theorem.goal.isTradeOff();
        String figure = tradeOff ? "rate m z - " + decimal(theorem.goal.parameter()) + " * utility m z" : "utility m z";
        return "  (forall m z, " + String.join(" -> ", constraints) + " ->\n     "
                + figure + (tradeOff ? " >= " + lower : " <= " + upper) + ") /\\\n"
                + "  (exists m z, " + String.join(" /\\ ", constraints) + " /\\\n     "
                + figure + (tradeOff ? " <= " + upper : " >= " + lower) + ")";
    }

    String result() {
        return """
                (** %s lies between %s and %s nats.

                    The source is the table of counts in Table.v. A channel z is P(U|X), with any number m of symbols.
                    Its rate is I(X;U), its utility I(U;Y) and its leakage I(S;U). It is private if U is independent of S.
                    All the definitions are in basics/Probability.v and certificate/Vocabulary.v. *)
                From Ppib Require Import Vocabulary Table.

                Definition claim : Prop :=
                  joint_distribution /\\
                %s.

                (** Nothing that is loaded from here on can change what the claim means. *)
                From Ppib Require Soundness Evidence.
                From Coq Require Import Lra.

                Theorem result : claim.
                Proof.
                  destruct (Soundness.check_sound _ _ _ _ _ _ _ _ _ Evidence.checked) as (joint & bounded & m & z & rows & meets & figures).
                  fold source in bounded, figures.
                  cbv [Evidence.limits Checker.beta Checker.least_objective Checker.most_rate Checker.most_utility] in bounded.
                  split; [exact joint | split].
                  - intros m' z'. intros. specialize (bounded m' z' ltac:(assumption) ltac:(first [exact I | assumption])). lra.
                  - exists m, z. repeat (split; [first [assumption | lra] |]). lra.
                Qed.
                """.formatted(
                        theorem.goal.isTradeOff() ? "The least objective" : "The most utility",
                        theorem.lower.toPlainString(),
                        theorem.upper.toPlainString(),
                        statement());
    }

    String table() {
        String rows = pieces(Arrays.stream(table.counts)
                .map(row -> list(Arrays.stream(row).map(CoqText::integers)))
                .toList());
        String compared = !requirement().statement().contains("compared")
                ? ""
                : """

                (** For each secret in each stratum, its groups, each as a list of letters s. *)
                Definition compared : Groups := listed %s%%nat.
                """.formatted(list(table.comparisons.stream()
                        .map(groups -> list(Arrays.stream(groups)
                                .map(letters -> list(Arrays.stream(letters).mapToObj(Integer::toString)))))));
        return """
                (** The data: a row for each of the %s inputs x, in it a list for each s, and in that a count for each y.
                    Letters that never occur are left out. The others are in the order of the mechanism file. *)
                From Ppib Require Import Vocabulary.

                Definition counts : list (list (list Z)) := (
                  %s)%%Z.

                #[export] Instance source : Source := source_of %s %s counts.
                %s""".formatted(table.inputs, rows, table.secrets, table.targets, compared);
    }

    String evidence() {
        StringBuilder text = new StringBuilder("""
                (** The certificate and the exact channel. They are checked, so they need not be read. *)
                From Ppib Require Import Checker Table.
                Local Open Scope float_scope.

                """);
        BoxProof boxes = theorem.boxes;
        List<String> pages = new ArrayList<>();
        for (int from = 0; from < boxes.planes.size(); from += PIECE) {
            Stream<String> page = boxes.planes.stream().skip(from).limit(PIECE).map(CoqText::plane);
            pages.add("page" + pages.size());
            text.append("Definition ").append(pages.get(pages.size() - 1));
            text.append(page.collect(Collectors.joining(";\n  ", " := [\n  ", "].\n")));
        }
        String tree = tree(boxes.root, text);
        ExactChannel channel = theorem.channel;
        return text
                + """

                Definition boxes : Certificate := {|
                  price := %s;
                  potentials :=
                  %s;
                  planes := %s;
                  tree := %s |}.

                Definition limits : Bounds := {|
                  beta := %s;
                  least_objective := %s;
                  most_rate := %s;
                  most_utility := %s |}.

                Local Open Scope bigZ_scope.
                Local Open Scope list_scope.
                Definition scaled := map (BigZ.mul %s).
                Definition witness : Channel := {| symbols := %s; denominator := %s; numerators :=
                  %s |}.

                Lemma checked : check %s %s counts %s boxes limits witness (%s) (%s) = true.
                Proof. vm_cast_no_check (eq_refl true). Qed.
                """.formatted(
                        hex(boxes.price),
                        pieces(Arrays.stream(boxes.certificate.potentials())
                                .mapToObj(CoqText::hex)
                                .toList()),
                        list(pages.stream()),
                        tree,
                        decimal(theorem.beta),
                        decimal(theorem.leastObjective),
                        decimal(theorem.mostRate),
                        decimal(theorem.mostUtility),
                        channel.scale,
                        channel.symbols(),
                        channel.denominator(),
                        pieces(Arrays.stream(channel.numerators).map(this::row).toList()),
                        table.secrets,
                        table.targets,
                        requirement().constructor(),
                        decimal(theorem.itsRate),
                        decimal(theorem.itsUtility));
    }

    private String row(BigInteger[] numerators) {
        BigInteger scale = theorem.channel.scale;
        return Arrays.stream(numerators).allMatch(entry -> entry.mod(scale).signum() == 0)
                ? "scaled "
                        + list(Arrays.stream(numerators)
                                .map(entry -> entry.divide(scale).toString()))
                : integers(numerators);
    }

    private static String plane(Planes.Plane plane) {
        return "plane " + floats(plane.slope()) + " "
                + list(Arrays.stream(plane.multipliers()).map(CoqText::floats)) + " (" + hex(plane.level()) + ")";
    }

    private static String tree(BoxProof.Node node, StringBuilder definitions) {
        if (!(node instanceof BoxProof.Cut cut)) {
            int plane = ((BoxProof.Leaf) node).plane();
            return "(Leaf " + plane / PIECE + " " + plane % PIECE + ")";
        }
        String term = "(Cut " + cut.y() + " " + hex(Math.abs(cut.at())) + " " + tree(cut.below(), definitions) + " "
                + tree(cut.above(), definitions) + ")";
        if (term.length() < LONGEST_TREE) {
            return term;
        }
        String name = "tree" + definitions.length();
        definitions
                .append("Definition ")
                .append(name)
                .append(" := ")
                .append(term)
                .append(".\n");
        return name;
    }

    private static String pieces(List<String> items) {
        List<String> pieces = new ArrayList<>();
        for (int from = 0; from < items.size(); from += PIECE) {
            pieces.add("[" + String.join(";\n   ", items.subList(from, Math.min(from + PIECE, items.size()))) + "]");
        }
        return String.join(" ++\n  ", pieces);
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining("; ", "[", "]"));
    }

    private static String integers(BigInteger[] values) {
        return list(Arrays.stream(values).map(BigInteger::toString));
    }

    private static String floats(double[] values) {
        return list(Arrays.stream(values).mapToObj(CoqText::hex));
    }

    private static String hex(double value) {
        return Double.toHexString(value);
    }

    private static String decimal(double value) {
        return decimal(BigDecimal.valueOf(value));
    }

    /** Always with a point, so that Coq reads it as the same fraction in the statement and in the evidence. */
    private static String decimal(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.setScale(Math.max(1, stripped.scale())).toPlainString();
    }
}
