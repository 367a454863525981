package org.ppib.solve.admm;

import java.util.List;
import org.ppib.model.AdmmParameters;
import org.ppib.model.Iterate;
import org.ppib.solve.search.AdmmEnding;
import org.ppib.solve.search.Termination;

/** The end of a run. */
record RunResult(
        Iterate iterate,
        AdmmParameters parameters,
        AdmmEnding.Residuals residuals,
        Termination status,
        List<String> notes) {
    RunResult withNote(String note) {
        return new RunResult(iterate, parameters, residuals, status, List.of(note));
    }
}
