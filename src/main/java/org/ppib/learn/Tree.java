package org.ppib.learn;

import java.util.Arrays;
import java.util.List;
import org.ppib.model.InvalidInputException;

/**
 * A decision tree over whole numbers, as a list of nodes with the root first. A leaf is {@code [-1, values…]}. A split
 * is {@code [input, child, cut, members…]}: it goes on to node {@code child} if that input is below {@code cut} or
 * among the increasing {@code members}, and otherwise to the node after that one.
 */
public final class Tree {
    static final int LEAF = -1;
    static final int INPUT = 0;
    static final int CHILD = 1;
    static final int CUT = 2;
    static final int MEMBERS = 3;

    private final int[][] nodes;
    private final int depth;

    /** From saved nodes. Children come after their parents, so every walk ends. */
    public Tree(List<int[]> nodes) {
        this.nodes = nodes.stream().map(int[]::clone).toArray(int[][]::new);
        if (nodes.isEmpty()) {
            throw new InvalidInputException("a tree has no nodes");
        }
        for (int n = 0; n < this.nodes.length; n++) {
            int[] node = this.nodes[n];
            if (node.length > 0 && node[INPUT] == LEAF) {
                continue;
            }
            if (node.length < MEMBERS || node[INPUT] < 0) {
                throw new InvalidInputException("node " + n + " of a tree is neither a leaf nor a split");
            }
            if (node[CHILD] <= n || node[CHILD] >= this.nodes.length - 1) {
                throw new InvalidInputException("the children of node " + n + " of a tree must be later nodes of it");
            }
            for (int i = MEMBERS + 1; i < node.length; i++) {
                if (node[i] <= node[i - 1]) {
                    throw new InvalidInputException("the members in node " + n + " of a tree must increase");
                }
            }
        }
        int[] heights = new int[this.nodes.length];
        for (int n = heights.length - 1; n >= 0; n--) {
            int[] node = this.nodes[n];
            heights[n] = node[INPUT] == LEAF ? 0 : 1 + Math.max(heights[node[CHILD]], heights[node[CHILD] + 1]);
        }
        depth = heights[0];
    }

    /** Returns the most splits on a walk. */
    int depth() {
        return depth;
    }

    static int[] split(int input, int child, int cut, int[] members) {
        int[] node = Arrays.copyOf(new int[] {input, child, cut}, MEMBERS + members.length);
        System.arraycopy(members, 0, node, MEMBERS, members.length);
        return node;
    }

    static boolean goesFirst(int[] split, int value) {
        return value < split[CUT]
                || (split.length > MEMBERS && Arrays.binarySearch(split, MEMBERS, split.length, value) >= 0);
    }

    /** Returns the leaf that some inputs reach. Its values start at index 1. */
    int[] leaf(int[] inputs) {
        int[] node = nodes[0];
        while (node[INPUT] != LEAF) {
            node = nodes[node[CHILD] + (goesFirst(node, inputs[node[INPUT]]) ? 0 : 1)];
        }
        return node;
    }

    void requireShape(int inputs, int values) {
        for (int[] node : nodes) {
            if (node[INPUT] >= inputs) {
                throw new InvalidInputException("a tree reads input " + node[INPUT] + ", but there are " + inputs);
            }
            if (node[INPUT] == LEAF && node.length != values + 1) {
                throw new InvalidInputException("a leaf has " + (node.length - 1) + " values, but needs " + values);
            }
        }
    }

    public List<int[]> nodes() {
        return Arrays.stream(nodes).map(int[]::clone).toList();
    }
}
