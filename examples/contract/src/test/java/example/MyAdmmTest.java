package example;

import org.ppib.contract.AdmmContract;
import org.ppib.contract.AdmmImplementation;
import org.ppib.contract.Scenarios;
import org.ppib.model.Iterate;

class MyAdmmTest extends AdmmContract {
    @Override
    protected AdmmImplementation implementation() {
        return (joint, given, start) -> {
            MyAdmm admm = new MyAdmm(
                    joint.secretInput(),
                    joint.targetInput(),
                    new MyAdmm.Options(
                            given.beta(), given.penalty(), given.perturbation(), given.proximalWeight(), given.floor()),
                    new MyAdmm.State(start.x(), start.z(), start.lambda()));
            return () -> {
                MyAdmm.State next = admm.step();
                return Iterate.of(next.x(), next.z(), next.lambda());
            };
        };
    }

    @Override
    protected Scenarios scenarios() {
        return Scenarios.standard().withoutMetric();
    }
}
