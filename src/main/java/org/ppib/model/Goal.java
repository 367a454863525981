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

    /** The goals as constants, so that the compiler checks a switch over them. */
    @Internal
    enum Kind {
        TRADE_OFF,
        RATE_BUDGET,
        MAX_UTILITY
    }

    /** Returns which goal this is. */
    @Internal
    Kind kind();

    /** Returns β for a trade-off, and otherwise the budget R, which is infinite for the most utility. */
    @Internal
    double parameter();

    /** Tells whether the objective is minimised. Otherwise the utility is maximised, at a rate of at most the parameter. */
    @Internal
    default boolean isTradeOff() {
        return switch (kind()) {
            case TRADE_OFF -> true;
            case RATE_BUDGET, MAX_UTILITY -> false;
        };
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

        @Internal
        @Override
        public Kind kind() {
            return Kind.TRADE_OFF;
        }

        @Internal
        @Override
        public double parameter() {
            return beta;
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

        @Internal
        @Override
        public Kind kind() {
            return Kind.RATE_BUDGET;
        }

        @Internal
        @Override
        public double parameter() {
            return rate;
        }
    }

    /** See {@link Goal#maxUtility}. */
    record MaxUtility() implements Goal {
        @Internal
        @Override
        public Kind kind() {
            return Kind.MAX_UTILITY;
        }

        @Internal
        @Override
        public double parameter() {
            return Double.POSITIVE_INFINITY;
        }
    }
}
