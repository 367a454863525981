package org.ppib.model;

/** Receives ADMM runs as they happen, in the order of a trace: a start, then iterates 0, 1, 2, … of that run. */
public interface RunListener {
    /** Begins a run, and ends the one before it. */
    void start(JointDistribution joint, AdmmParameters parameters);

    /** Receives the next iterate of the current run. The first is the starting point. */
    void accept(Iterate iterate);

    /** Hears that the current run's header has a misspelt key, and what its parameters would be with the right one. */
    @Internal
    default void misspelt(String written, String meant, AdmmParameters reading) {}

    /** Returns a listener that tells this one, then the other. */
    default RunListener andThen(RunListener other) {
        RunListener first = this;
        return new RunListener() {
            @Override
            public void start(JointDistribution joint, AdmmParameters parameters) {
                first.start(joint, parameters);
                other.start(joint, parameters);
            }

            @Override
            public void accept(Iterate iterate) {
                first.accept(iterate);
                other.accept(iterate);
            }

            @Override
            public void misspelt(String written, String meant, AdmmParameters reading) {
                first.misspelt(written, meant, reading);
                other.misspelt(written, meant, reading);
            }
        };
    }
}
