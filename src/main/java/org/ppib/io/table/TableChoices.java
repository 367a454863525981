package org.ppib.io.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ppib.io.text.Messages;
import org.ppib.learn.Encoder;
import org.ppib.model.InvalidInputException;

/** The values of a {@link TableSpec} while {@link TableSpec#with} is changing a copy. Each list and map is immutable. */
public final class TableChoices implements Cloneable {
    // What the user asked for.
    public List<String> inputs = List.of();
    public List<String> targets = List.of();
    public List<String> secrets = List.of();
    public List<String> given = List.of();
    public boolean separately;
    public @Nullable String weight;
    public List<String> columnNames = List.of();
    public Map<String, Binning> bins = Map.of();
    public @Nullable Charset encoding;
    public char separator;
    public char decimalMark;
    public int skippedLines = -1;
    public @Nullable String sheet;
    public boolean survey;
    public boolean dropMissing;
    public List<String> dropped = List.of();
    public boolean learning;
    public double holdout;
    public @Nullable String cluster;
    public @Nullable List<String> missing;

    // What a table or a fit resolved.
    public List<String> header = List.of();
    public List<String> inheritedPositions = List.of();
    public boolean inheritedWeight;
    public boolean inheritedNames;
    public boolean literalInputs;
    public List<String> leftOut = List.of();
    public @Nullable Encoder encoder;
    public @Nullable Long holdoutSeed;
    public boolean inherited;
    public boolean inheritedCluster;
    public boolean foldsByCluster = true;
    public boolean fittedFile;
    public boolean uncounted;
    public Map<String, Binning> secretBins = Map.of();
    public Map<String, Notation> notations = Map.of();

    TableChoices() {}

    public void setHoldout(double share) {
        if (!(share > 0 && share < 1)) {
            throw new InvalidInputException(
                    "TableOptions.withHoldout is " + share + ": it must be a share above 0 and below 1, such as 0.3");
        }
        holdout = share;
    }

    public void setSeparator(char character) {
        if (character == '"' || character == '\n' || character == '\r' || character == 0) {
            throw new InvalidInputException(Messages.quote(String.valueOf(character)) + " cannot separate cells");
        }
        separator = character;
    }

    public void setDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InvalidInputException("the decimal mark is a point or a comma, not '" + mark + "'");
        }
        decimalMark = mark;
    }

    public void setSkippedLines(int lines) {
        if (lines < 0) {
            throw new InvalidInputException("cannot skip " + lines + " lines");
        }
        skippedLines = lines;
    }

    public void setWeight(String column, boolean sampling) {
        weight = column;
        survey = sampling;
        inheritedWeight = false;
    }

    TableChoices copy() {
        try {
            return (TableChoices) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
