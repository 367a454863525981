package org.ppib.learn;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The trees of one fold, laid out so that a record descends them all together, a level at a time, with no branch to
 * mispredict. A node is {@code [input, first child, second child, rest…]}. The rest of a split is a bit for each bin that
 * goes second. A leaf is its own child, and its rest is its values.
 */
final class Forest {
    private static final int CHILDREN = 1;
    private static final int REST = 3;

    private final int[] prior;
    private final int[] code;

    /** The deepest tree's first. */
    private final int[] roots;

    /** For each level, how many trees have a split on it. */
    private final int[] splitting;

    Forest(int[] prior, List<Tree> trees, List<Feature> features) {
        this.prior = prior;
        List<Tree> sorted = trees.stream()
                .sorted(Comparator.comparingInt(Tree::depth).reversed())
                .toList();
        roots = new int[sorted.size()];
        splitting = new int[sorted.isEmpty() ? 0 : sorted.get(0).depth()];
        int[] laid = {};
        int end = 0;
        for (int t = 0; t < roots.length; t++) {
            roots[t] = end;
            Arrays.fill(splitting, 0, sorted.get(t).depth(), t + 1);
            List<int[]> nodes = sorted.get(t).nodes();
            int[] places = new int[nodes.size()];
            for (int n = 0; n < places.length; n++) {
                int input = nodes.get(n)[Tree.INPUT];
                places[n] = end;
                end += REST + (input == Tree.LEAF ? prior.length : words(features.get(input)));
            }
            laid = end > laid.length ? Arrays.copyOf(laid, 2 * end) : laid;
            for (int n = 0; n < places.length; n++) {
                lay(nodes.get(n), laid, places[n], places, features);
            }
        }
        // A leaf reads a bit for input 0 too, and ignores it.
        code = Arrays.copyOf(laid, end + (trees.isEmpty() || features.isEmpty() ? 0 : words(features.get(0))));
    }

    private static int words(Feature feature) {
        return feature.bins() / Integer.SIZE + 1;
    }

    private static void lay(int[] node, int[] code, int at, int[] places, List<Feature> features) {
        if (node[Tree.INPUT] == Tree.LEAF) {
            Arrays.fill(code, at + CHILDREN, at + REST, at);
            System.arraycopy(node, 1, code, at + REST, node.length - 1);
            return;
        }
        code[at] = node[Tree.INPUT];
        System.arraycopy(places, node[Tree.CHILD], code, at + CHILDREN, 2);
        int bins = features.get(node[Tree.INPUT]).bins();
        int cut = Math.max(0, Math.min(bins, node[Tree.CUT]));
        Arrays.fill(code, at + REST + cut / Integer.SIZE, at + REST + bins / Integer.SIZE + 1, -1);
        code[at + REST + cut / Integer.SIZE] <<= cut;
        for (int i = Tree.MEMBERS; i < node.length; i++) {
            if (node[i] >= 0 && node[i] < bins) {
                code[at + REST + node[i] / Integer.SIZE] &= ~(1 << node[i]);
            }
        }
    }

    /** Returns the prior plus the leaves that a record's bins reach. */
    long[] logOdds(int[] bins) {
        int[] reached = roots.clone();
        for (int trees : splitting) {
            for (int t = 0; t < trees; t++) {
                int at = reached[t];
                int bin = bins[code[at]];
                reached[t] = code[at + CHILDREN + (code[at + REST + (bin >>> 5)] >>> bin & 1)];
            }
        }
        long[] logOdds = new long[prior.length];
        for (int k = 0; k < prior.length; k++) {
            long sum = prior[k];
            for (int leaf : reached) {
                sum += code[leaf + REST + k];
            }
            logOdds[k] = sum;
        }
        return logOdds;
    }
}
