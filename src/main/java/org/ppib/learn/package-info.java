/**
 * Internal. Learns a few cells from many columns. The optimum depends on a record only through P(Y|x) and P(S|x), so
 * those are estimated and quantised. It knows nothing of files.
 *
 * <p>Reading order: {@code Encoder} is the result, a fixed function from {@code ColumnValues} to a cell, made of
 * {@code Feature}, {@code ScoreModel} and {@code Tree}, which it walks as a {@code Forest}. {@code Learner} fits one to a
 * {@code TrainingSample}: {@code CrossFitting} runs a {@code Booster} for each of the {@code Folds} and each {@code
 * Response}, and {@code Quantiser} cuts the scores into cells. {@code TreeGrower} grows a booster's trees: it sums {@code
 * Derivatives} over the {@code ColumnBlocks} of a {@code ColumnChoice}, for {@code SplitSearch} to read. {@code
 * ColumnWarnings} looks for columns that should be left out.
 */
@Internal
@NullMarked
package org.ppib.learn;

import org.jspecify.annotations.NullMarked;
import org.ppib.model.Internal;
