(** Propositions 1 and 2, and the inequality of Lemma 1.

    Each first-order condition is tested against the neighbouring iterate. What remains is an identity in the entries
    of A x, B z and λ, whose remainder is a sum of squares. *)
From Ppib Require Export Curvature.

Section Descent.
Context {setting : Setting} {valid : Valid}.

Lemma step_error_nonneg E u v : step E u v -> 0 <= E.
Proof. intros []. eapply stationary_nonneg. eassumption. Qed.

Lemma x_inequality E u v c : step E u v -> floored 1 c ->
  - E * norm 1 (c ⊖ x v) <=
  dot 1 (grad_F₀ (x v)) (c ⊖ x v) + dot nΛ (dual_update (x v) (z u) (λ u)) (A c ⊖ A (x v)).
Proof.
  intros stepped inside. rewrite <- A_minus, <- A_adjoint, <- dot_plus.
  apply stationary_inequality; [apply stepped | assumption].
Qed.

Lemma z_inequality E u v c : step E u v -> floored nX c ->
  - E * norm nX (c ⊖ z v) <=
  dot nX (grad_H₀ (z v)) (c ⊖ z v) - dot nΛ (λ v) (B c ⊖ B (z v)) + γ * dot nX (Q (Δz u v)) (c ⊖ z v).
Proof.
  intros stepped inside. rewrite <- B_minus, <- B_adjoint, <- dot_minus, <- dot_scale, <- dot_plus.
  rewrite (dual_equation _ _ _ stepped). apply stationary_inequality; [apply stepped | assumption].
Qed.

Lemma weighted_square_nonneg n a s t : 0 <= s -> 0 < t -> 0 <= s / t * sqnorm n a.
Proof. intros. apply Rmult_le_pos; [now apply Rle_mult_inv_pos | apply sqnorm_nonneg]. Qed.

Lemma step_inequality E E' ω u v w : 1 <= β -> step E u v -> step E' v w -> modulus ω (z v) (z w) ->
  memory v w - memory u v <=
  (ρ / (2 * η) - μ) * sqnorm 1 (Δx v w) + Ez ω (Δz v w) - τ / ρ * sqnorm nΛ (Δλ v w) + (E' + E) * primal_length v w.
Proof.
  intros large first second [secant _]. pose proof ρ_pos. pose proof η_pos. pose proof τ_range.
  destruct (from_domain _ _ _ second) as [xv zv], (to_domain _ _ _ second) as [xw zw].
  pose proof (x_inequality _ _ _ _ first (proj1 xw)) as x_first.
  pose proof (z_inequality _ _ _ _ first (proj1 zw)) as z_first.
  pose proof (x_inequality _ _ _ _ second (proj1 xv)) as x_second.
  pose proof (z_inequality _ _ _ _ second (proj1 zv)) as z_second.
  pose proof (F₀_strongly_convex _ _ large xw xv) as forward.
  pose proof (F₀_strongly_convex _ _ large xv xw) as backward.
  rewrite norm_reverse in x_second, z_second. rewrite sqnorm_reverse in backward.
  rewrite (dot_reverse nX (grad_H₀ _)) in z_second. unfold secant_gap in secant. rewrite dot_minus in secant.
  set (a := A (x w) ⊖ A (x v)). set (b1 := B (z v) ⊖ B (z u)). set (b2 := B (z w) ⊖ B (z v)).
  assert (coupling :
    dot nΛ (dual_update (x v) (z u) (λ u)) a + dot nΛ (dual_update (x w) (z v) (λ v)) (A (x v) ⊖ A (x w))
    - dot nΛ (λ v) b2 - dot nΛ (λ w) (B (z v) ⊖ B (z w))
    + ρ * η * (sqnorm nΛ b2 - sqnorm nΛ b1) + (1 - τ) / (2 * ρ) * (sqnorm nΛ (Δλ v w) - sqnorm nΛ (Δλ u v))
    + ρ / (2 * η) * sqnorm nΛ (a ⊕ η ⊙ (b2 ⊖ b1)) + ρ * η / 2 * sqnorm nΛ (b2 ⊕ b1)
    + (1 - τ) / (2 * ρ) * sqnorm nΛ (Δλ v w ⊖ Δλ u v)
    = ρ / (2 * η) * sqnorm nΛ a + 2 * ρ * η * sqnorm nΛ b2 - τ / ρ * sqnorm nΛ (Δλ v w)).
  { unfold a, b1, b2, Δλ. rewrite (dual_equation _ _ _ second), (dual_equation _ _ _ first).
    unfold dual_update. entrywise. field. lra. }
  assert (proximal :
    γ * (dot nX (Q (Δz u v)) (z w ⊖ z v) + dot nX (Q (Δz v w)) (z v ⊖ z w))
    + γ / 2 * (dot nX (Q (Δz v w)) (Δz v w) - dot nX (Q (Δz u v)) (Δz u v))
    + γ / 2 * dot nX (Q (Δz v w ⊖ Δz u v)) (Δz v w ⊖ Δz u v) = 0).
  { unfold Q, Δz. entrywise. field. }
  assert (0 <= ρ / (2 * η) * sqnorm nΛ (a ⊕ η ⊙ (b2 ⊖ b1))) by (apply weighted_square_nonneg; lra).
  assert (0 <= ρ * η / 2 * sqnorm nΛ (b2 ⊕ b1)) by (apply weighted_square_nonneg; nra).
  assert (0 <= (1 - τ) / (2 * ρ) * sqnorm nΛ (Δλ v w ⊖ Δλ u v)) by (apply weighted_square_nonneg; lra).
  pose proof (Rmult_le_pos _ _ γ_nonneg (Q_nonneg (Δz v w ⊖ Δz u v))).
  pose proof (A_isometry (x w ⊖ x v)) as isometry. rewrite A_minus in isometry. fold a in isometry.
  rewrite isometry in coupling. unfold memory, Dz, Ez, primal_length, Δx, Δz in *. rewrite !B_minus.
  subst a b1 b2. lra.
Qed.

Lemma lagrangian_descent E ω u v : 1 <= β -> step E u v -> modulus ω (z u) (z v) ->
  shifted_lagrangian v - shifted_lagrangian u <=
  - (μ + ρ) / 2 * sqnorm 1 (Δx u v)
  - (ρ * sqnorm nΛ (B (Δz u v)) - W ω (Δz u v) + 2 * γ * dot nX (Q (Δz u v)) (Δz u v)) / 2
  + (1 - τ) * (2 - τ) / (2 * ρ) * sqnorm nΛ (Δλ u v) + E * primal_length u v.
Proof.
  intros large stepped [_ tangent]. pose proof ρ_pos.
  destruct (from_domain _ _ _ stepped) as [xu zu], (to_domain _ _ _ stepped) as [xv zv].
  pose proof (x_inequality _ _ _ _ stepped (proj1 xu)) as in_x.
  pose proof (z_inequality _ _ _ _ stepped (proj1 zu)) as in_z.
  pose proof (F₀_strongly_convex _ _ large xu xv) as convex.
  rewrite norm_reverse in in_x, in_z. rewrite sqnorm_reverse in convex. rewrite !(dot_reverse nX _ (z u)) in in_z.
  assert (coupling :
    (1 - τ) * (dot nΛ (λ v) (residual v) - dot nΛ (λ u) (residual u))
    + ρ / 2 * (sqnorm nΛ (residual v) - sqnorm nΛ (residual u))
    - τ * (1 - τ) / (2 * ρ) * (sqnorm nΛ (λ v) - sqnorm nΛ (λ u))
    + dot nΛ (dual_update (x v) (z u) (λ u)) (A (x u) ⊖ A (x v)) - dot nΛ (λ v) (B (z u) ⊖ B (z v))
    = (1 - τ) * (2 - τ) / (2 * ρ) * sqnorm nΛ (Δλ u v) - ρ / 2 * (sqnorm nΛ (A (Δx u v)) + sqnorm nΛ (B (Δz u v)))).
  { unfold Δx, Δz, Δλ, residual. rewrite A_minus, B_minus, (dual_equation _ _ _ stepped).
    unfold dual_update. entrywise. field. lra. }
  rewrite A_isometry in coupling.
  unfold shifted_lagrangian, lagrangian, tangent_gap, primal_length, residual, Δx, Δz in *. lra.
Qed.

(** Proposition 2 plus d times Proposition 1. *)
Lemma lyapunov_descent E E' ω u v w : 1 <= β -> step E u v -> step E' v w -> modulus ω (z v) (z w) ->
  P v w - P u v <= σ E E' v w - descent ω v w.
Proof.
  intros large first second curved. pose proof ρ_pos. pose proof η_pos.
  pose proof (Rmult_le_compat_l d _ _ (Rlt_le _ _ d_pos) (step_inequality _ _ _ _ _ _ large first second curved)).
  pose proof (lagrangian_descent _ _ _ _ large second curved).
  unfold P, σ, descent, Mx, Mz, aλ, Rdiv in *. rewrite !Rinv_mult in *. lra.
Qed.

Lemma C1_pos ω c : condition ω c -> 0 < C1 c.
Proof.
  intros (large & τ_inside & [d_large d_small] & c_pos & _). pose proof ρ_pos. pose proof η_pos. pose proof d_pos.
  repeat apply Rmin_pos; [|lra|].
  - assert (d / η <= 1) by (apply Rle_div_l; lra). unfold Mx, μ. nra.
  - apply Rlt_div_l in d_large; [|lra].
    replace aλ with ((d * (2 * τ) - (1 - τ) * (2 - τ)) / (2 * ρ)) by (unfold aλ; field; lra).
    apply Rdiv_lt_0_compat; lra.
Qed.

Lemma descent_coercive ω c u v : condition ω c -> C1 c * distance u v ^ 2 <= descent ω u v.
Proof.
  intros (_ & _ & _ & _ & definite). specialize (definite (Δz u v)). rewrite distance_squared.
  assert (C1 c <= Mx / 2 /\ C1 c <= c / 2 /\ C1 c <= aλ) as (in_x & in_z & in_λ)
    by (unfold C1, Rmin; repeat destruct Rle_dec; lra).
  apply (Rmult_le_compat_r _ _ _ (sqnorm_nonneg 1 (Δx u v))) in in_x.
  apply (Rmult_le_compat_r _ _ _ (sqnorm_nonneg nX (Δz u v))) in in_z.
  apply (Rmult_le_compat_r _ _ _ (sqnorm_nonneg nΛ (Δλ u v))) in in_λ. unfold descent. lra.
Qed.

Lemma descent_nonneg ω c u v : condition ω c -> 0 <= descent ω u v.
Proof.
  intros met. pose proof (descent_coercive ω c u v met). pose proof (C1_pos ω c met).
  pose proof (pow2_ge_0 (distance u v)). nra.
Qed.

(** So a run meets the condition at every step if it does for its largest modulus. *)
Lemma condition_monotone ω ω' c : ω' <= ω -> condition ω c -> condition ω' c.
Proof.
  intros smaller (large & τ_inside & d_range & c_pos & definite). repeat split; try tauto. intros h.
  eapply Rle_trans; [apply definite|]. pose proof d_pos.
  assert (W ω' h <= W ω h) by (apply Rmult_le_compat_r; auto using D_nonneg). unfold Mz, Ez. nra.
Qed.

(** A test on the diagonal alone, when 4 d η ≤ 1 makes the term in BᵀB harmless. *)
Lemma condition_by_diagonal ω c : 1 < β -> 0 < τ < 1 -> (1 - τ) * (2 - τ) / (2 * τ) < d <= η -> 4 * d * η <= 1 ->
  0 < c -> (forall i, (i < nX)%nat -> c <= 2 * γ * q i - (1 + 2 * d) * ω * pX i) -> condition ω c.
Proof.
  intros large τ_inside d_range harmless c_pos diagonal. repeat split; try tauto. intros h. pose proof ρ_pos.
  assert (c * sqnorm nX h <= 2 * γ * dot nX (Q h) h - (1 + 2 * d) * W ω h).
  { unfold W. entrywise. unfold Q, D. specialize (diagonal i Hi). pose proof (pow2_ge_0 (h i j)). nra. }
  assert (0 <= ρ * (1 - 4 * d * η) * sqnorm nΛ (B h)) by (apply Rmult_le_pos; [nra | apply sqnorm_nonneg]).
  unfold Mz, Ez. lra.
Qed.
End Descent.
