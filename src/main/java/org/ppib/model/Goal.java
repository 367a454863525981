package org.ppib.model;

/** What to optimise over the private mechanisms. */
public sealed interface Goal {
    /** The least I(X;U) − β·I(U;Y): the paper's P2. */
    static Goal beta(double beta) {
        return new TradeOff(beta);
    }

    /** The most I(U;Y) with I(X;U) at most {@code rate} nats: the paper's P1. */
    static Goal rate(double rate) {
        return new RateBudget(rate);
    }

    /** The most I(U;Y) at any rate: the paper's J*. */
    static Goal maxUtility() {
        return new MaxUtility();
    }

    /**
     * See {@link Goal#beta}.
     *
     * @param beta the weight of utility against rate, finite and not negative
     */
    record TradeOff(double beta) implements Goal {
        /** Rejects a β that is negative or not finite. */
        public TradeOff {
            Checks.nonNegative("beta", beta);
        }
    }

    /**
     * See {@link Goal#rate}.
     *
     * @param rate the budget R in nats, finite and not negative
     */
    record RateBudget(double rate) implements Goal {
        /** Rejects a rate that is negative or not finite. */
        public RateBudget {
            Checks.nonNegative("rate", rate);
        }
    }

    /** See {@link Goal#maxUtility}. */
    record MaxUtility() implements Goal {}
}
