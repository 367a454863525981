package example;

import org.ppib.contract.AdmmImplementation;
import org.ppib.model.AdmmParameters;

/** Fails on purpose, with a γ that is 0.1% too large: {@code mvn test -Dtest=WrongGammaDemo}. */
class WrongGammaDemo extends MyAdmmTest {
    @Override
    protected AdmmImplementation implementation() {
        return (joint, given, start) -> {
            AdmmParameters wrong = AdmmParameters.of(
                    given.beta(), given.penalty(), given.perturbation(), 1.001 * given.proximalWeight(), given.floor());
            return super.implementation().start(joint, wrong, start);
        };
    }
}
