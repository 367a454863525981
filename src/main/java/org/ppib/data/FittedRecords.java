package org.ppib.data;

import java.util.Arrays;
import org.ppib.io.Dataset;
import org.ppib.io.MechanismFile;
import org.ppib.model.Figures;

/** Recognises the records that a mechanism was fitted on, since they give no bound for new ones. */
final class FittedRecords {
    /** Two samples differ in a fingerprint or a rate by far more than this, and two orders of one by far less. */
    static final double SAME_RECORDS = 1e-12;

    private FittedRecords() {}

    /** Under another secret or target, X alone betrays the fitted records. A file without fingerprints has its figures. */
    static boolean are(Dataset data, MechanismFile file, Figures figures) {
        double[] stated = file.valueFingerprints();
        double[] found = data.valueFingerprints();
        int parts = stated.length / 2;
        if (isAmong(data.fingerprints()[0], file.fingerprints()) || isAmong(found[0], Arrays.copyOf(stated, parts))) {
            return true;
        }
        boolean sameRoles = !data.isSecretCutAnew()
                && file.table()
                        .map(table -> table.spec().variables())
                        .equals(data.table().map(table -> table.spec().variables()));
        boolean sameInputs = (data.joint().inputs() > 1
                        && isAmong(found[found.length / 2], Arrays.copyOfRange(stated, parts, stated.length)))
                || (figures.rate() > SAME_RECORDS
                        && isAmong(figures.rate(), file.rate().orElse(Double.NaN)));
        boolean sameFigures = isAmong(figures.utility(), file.utility().orElse(Double.NaN))
                && isAmong(figures.leakage(), file.leakage().orElse(Double.NaN));
        return sameInputs && (!sameRoles || file.fingerprints().length == 0 || (parts == 0 && sameFigures));
    }

    private static boolean isAmong(double value, double... stated) {
        return Arrays.stream(stated).anyMatch(other -> Math.abs(other - value) <= SAME_RECORDS);
    }
}
