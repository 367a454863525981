package org.ppib.io.text;

/** How far a slip of the hand has taken one text from another. */
public final class EditDistance {
    private static final int LONGEST_COMPARED = 100;

    private EditDistance() {}

    /** Counts insertions, deletions, replacements and swaps of neighbours. Long texts count as far apart. */
    public static int between(String a, String b) {
        if (Math.max(a.length(), b.length()) > LONGEST_COMPARED) {
            return Integer.MAX_VALUE;
        }
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int best = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    best = Math.min(best, edits[i - 2][j - 2] + 1);
                }
                edits[i][j] = Math.min(best, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
            }
        }
        return edits[a.length()][b.length()];
    }
}
