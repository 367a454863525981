/**
 * Internal. Algorithm 1 of Zhong, Assaad and Sreekumar, "Information Bottleneck under Perfect Privacy", on bare arrays.
 * Only constructors allocate, and nothing validates: {@code kernel.Kernel} does that.
 *
 * <p>Read {@link Admm}, {@link ProblemMatrices}, {@link Objective} and {@link Subproblem} for the mathematics; then
 * {@link InnerSolver}, {@link ProjectedGradient} and {@link Simplex} for how a subproblem is solved.
 *
 * <pre>
 * paper                 LaTeX label                        here                      shape
 * x = P(U)              eq:rcpp_constrained_reformulation  Admm.xBlock.point         [|U|][1]
 * z = P(U|X)            eq:rcpp_constrained_reformulation  Admm.zBlock.point         [|U|][|X|]
 * B = b ⊗ I             eq:rcpp_constrained_reformulation  ProblemMatrices.b         [1 + |S|][|X|]
 * F⁰, H⁰                prob:original-constrained-problem  Objective.f0, h0
 * ∇F⁰, ∇H⁰              eq:first_order_conditions          Objective.gradF0, gradH0  as x, as z
 * F¹, H¹                prob:original-constrained-problem  Simplex.projectColumns
 * the Lagrangian        eq:perturbed_augmented_lagrangian  Admm.lagrangian; in an update, Subproblem.evaluateTrial
 * P                     eq:Lyapunov-function               Admm.lyapunov
 * λ                     eq:perturbed_augmented_lagrangian  Admm.lambda               [u + |U|·row of b]
 * one iteration         alg:admm                           Admm.step
 * x-update              eq:x-update                        Admm.updateX
 * z-update              eq:z-update                        Admm.updateZ
 * dual update           eq:dual-update                     Admm.updateDual
 * KKT residual in x     eq:epsilon-kkt-x                   Admm.xResidual
 * KKT residual in z     eq:epsilon-kkt-z                   Admm.zResidual
 * ‖Ax − Bz‖             eq:epsilon-kkt-feas                Admm.constraintResidual
 * an inexact update     eq:inexact_first_order_conditions  InnerSolver.solve
 * </pre>
 *
 * <p>The code departs from the paper in three ways. <b>The floor:</b> the paper assumes that the iterates stay above
 * some ε ({@code ass:uniform_positivity}), and here that is a constraint. <b>The stopping rule</b> is the caller's,
 * since ‖Ax − Bz‖ can be small far from a stationary point. <b>The inner solver</b> is projected gradient with
 * Barzilai–Borwein steps, or the faster method of {@code kernel.newton}.
 */
@NullMarked
package org.ppib.kernel.core;

import org.jspecify.annotations.NullMarked;
