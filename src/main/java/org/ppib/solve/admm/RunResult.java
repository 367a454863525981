package org.ppib.solve.admm;

import java.util.List;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.solve.AdmmInfo;
import org.ppib.solve.Status;

/** The end of a run. No step of it had more than this modulus. */
record RunResult(
        Iterate iterate,
        AdmmParameters parameters,
        double modulus,
        AdmmInfo.Residuals residuals,
        Status status,
        List<String> notes) {
    RunResult withNote(String note) {
        return new RunResult(iterate, parameters, modulus, residuals, status, List.of(note));
    }
}
