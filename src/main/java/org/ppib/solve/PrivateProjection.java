package org.ppib.solve;

import org.ppib.model.JointDistribution;
import org.ppib.model.Mechanism;

/** Turns any mechanism into the private one nearest to it in KL divergence. */
final class PrivateProjection {
    private static final int MAX_STEPS = 300;

    private PrivateProjection() {}

    /** Projects a mechanism for a distribution that has no letters of probability zero. */
    static Mechanism of(JointDistribution joint, Mechanism mechanism) {
        Atoms atoms = Atoms.separate(joint);
        return atoms.toMechanism(of(atoms, atoms.toChannel(mechanism)));
    }

    /** Projects a channel. Its symbols keep their numbers. */
    static Channel of(Atoms atoms, Channel channel) {
        int heaviest = 0;
        int[] swap = new int[channel.symbols];
        for (int u = 0; u < swap.length; u++) {
            swap[u] = u;
            heaviest = channel.mass(u) > channel.mass(heaviest) ? u : heaviest;
        }
        swap[heaviest] = 0;
        swap[0] = heaviest;
        Channel swapped = channel.grouped(swap);
        Projection projection = new Projection(atoms, channel.symbols, Budget.unlimited());
        // Zeros can put the private set out of reach. Blurring removes them, and a full blur is private as it is.
        for (int exponent = -18; exponent <= 0; exponent += 3) {
            projection.load(swapped, Math.pow(10, exponent));
            if (projection.converge(MAX_STEPS)) {
                break;
            }
        }
        return projection.channel().grouped(swap);
    }
}
