package org.ppib.learn;

/** Parts stretches of records in two, and keeps the order within each part. */
final class Partition {
    private final int[] spare;

    Partition(int records) {
        spare = new int[records];
    }

    /** Moves to the front the records whose bin is marked with a one, and returns where the others start. */
    int part(int[] records, int from, int to, char[] bins, byte[] marks) {
        int middle = from;
        // Going through the bits of a word needs no branch, and no store that waits for a record's bin.
        for (int start = from; start < to; start += Long.SIZE) {
            int length = Math.min(Long.SIZE, to - start);
            long first = 0;
            for (int i = 0; i < length; i++) {
                first |= (long) marks[bins[records[start + i]]] << i;
            }
            copy(records, start, ~first & (-1L >>> (Long.SIZE - length)), spare, start - middle);
            middle = copy(records, start, first, records, middle);
        }
        System.arraycopy(spare, 0, records, middle, to - middle);
        return middle;
    }

    private static int copy(int[] records, int start, long chosen, int[] target, int from) {
        int at = from;
        for (long rest = chosen; rest != 0; rest &= rest - 1) {
            target[at++] = records[start + Long.numberOfTrailingZeros(rest)];
        }
        return at;
    }
}
