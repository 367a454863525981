package org.ppib.conform;

import org.ppib.conform.design.ScenarioData;
import org.ppib.model.Internal;

/** An implementation under test. */
@Internal
@FunctionalInterface
public interface Client {
    /**
     * Runs a scenario.
     *
     * @throws org.ppib.model.InvalidInputException if it gives no usable answer. It is then asked no more.
     */
    Answer answer(ScenarioData scenario);
}
