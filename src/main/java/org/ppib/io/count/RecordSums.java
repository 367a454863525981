package org.ppib.io.count;

/**
 * What the joint distribution does not say about the records. An array is empty where it does not apply.
 *
 * @param effectiveSize the sample size, or without one Kish's
 * @param clusterProducts Σ_c P(c, s) P(c, s′) over the clusters c, indexed [s][s′]
 * @param binWeights with learned cells, the weight in each bin of each column
 * @param targetSums for a binned target, Σ P(row) · its value and Σ P(row) over the rows that have one, each by x
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record RecordSums(
        double effectiveSize, double[][] clusterProducts, double[][] binWeights, double[][] targetSums) {}
