(** The KKT residuals of an iterate, and Lemma 3.

    Each gradient differs from that of the step's own subproblem by terms in Δz and Δλ. So the normal vector of the
    subproblem serves again, and the triangle inequality bounds the rest. *)
From Ppib Require Export Descent.

Lemma sqrt_of_five_squares a1 a2 a3 a4 a5 : 0 <= a1 -> 0 <= a2 -> 0 <= a3 -> 0 <= a4 -> 0 <= a5 ->
  sqrt (a1 ^ 2 + a2 ^ 2 + a3 ^ 2 + a4 ^ 2 + a5 ^ 2) <= a1 + a2 + a3 + a4 + a5.
Proof. intros. apply sqrt_le_of_square; nra. Qed.

Section Stationarity.
Context {setting : Setting} {valid : Valid}.
Variables (E nB nQ : R) (u v : point).
Hypotheses (stepped : step E u v) (norms : norm_bounds nB nQ).

Lemma kkt_x_bound : stationary 1 (x v) (kkt_x v) (ρ * (nAB * norm nX (Δz u v)) + E).
Proof.
  apply (stationary_shift _ _ _ _ ((- ρ) ⊙ Aᵀ (B (Δz u v))) _ _ (x_optimality _ _ _ stepped)).
  - intros i j. unfold kkt_x, x_gradient, Δz. rewrite (dual_equation _ _ _ stepped), B_minus.
    unfold Aᵀ, dual_update, plus, minus, scale. ring.
  - apply norm_neg_scale_le; [apply Rlt_le, ρ_pos | apply AᵀB_norm].
Qed.

Lemma kkt_z_bound : stationary nX (z v) (kkt_z v) (γ * (nQ * norm nX (Δz u v)) + E).
Proof.
  apply (stationary_shift _ _ _ _ ((- γ) ⊙ Q (Δz u v)) _ _ (z_optimality _ _ _ stepped)).
  - intros i j. unfold kkt_z, z_gradient. rewrite <- (dual_equation _ _ _ stepped). unfold plus, minus, scale. ring.
  - apply norm_neg_scale_le; [apply γ_nonneg | apply (Q_norm nB), norms].
Qed.

Lemma residual_by_duals : residual v = / ρ ⊙ (Δλ u v ⊕ τ ⊙ λ u).
Proof.
  unfold Δλ. rewrite (dual_equation _ _ _ stepped). unfold residual, dual_update. matrix_ext i j.
  field. apply Rgt_not_eq, ρ_pos.
Qed.

Lemma residual_bound : norm nΛ (residual v) <= (norm nΛ (Δλ u v) + τ * norm nΛ (λ u)) / ρ.
Proof.
  rewrite residual_by_duals. unfold Rdiv. rewrite Rmult_comm.
  apply norm_scale_le; [apply Rlt_le, Rinv_0_lt_compat, ρ_pos|].
  apply norm_plus_le, norm_scale_le; try apply Rle_refl. apply τ_range.
Qed.

Let dz := norm nX (Δz u v).
Let dλ := norm nΛ (Δλ u v).

Lemma gram_norm : norm nX (Bᵀ (B (Δz u v))) <= nB * (nB * dz).
Proof. eapply Rle_trans; [apply (Bᵀ_norm nB nQ), norms | apply Rmult_le_compat_l; apply norms]. Qed.

Lemma subgradient_in_x : stationary 1 (x v) (grad_Px v) ((1 - τ) * dλ + ρ * (nAB * dz) + E).
Proof.
  apply (stationary_shift _ _ _ _ ((1 - τ) ⊙ Aᵀ (Δλ u v) ⊕ (- ρ) ⊙ Aᵀ (B (Δz u v))) _ _ (x_optimality _ _ _ stepped)).
  - intros i j. unfold grad_Px, x_gradient, Δz, Δλ. rewrite B_minus. unfold Aᵀ, dual_update, plus, minus, scale. ring.
  - pose proof τ_range. pose proof ρ_pos.
    apply norm_plus_le; [apply norm_scale_le, Aᵀ_norm | apply norm_neg_scale_le, AᵀB_norm]; lra.
Qed.

Lemma subgradient_in_z : stationary nX (z v) (grad_Pz u v)
  ((1 - τ) * (nB * dλ) + 2 * d * ρ * η * (nB * (nB * dz)) + Rabs (d - 1) * (γ * (nQ * dz)) + E).
Proof.
  apply (stationary_shift _ _ (z_gradient u v) _
    ((- (1 - τ)) ⊙ Bᵀ (Δλ u v) ⊕ (2 * d * ρ * η) ⊙ Bᵀ (B (Δz u v)) ⊕ (d - 1) ⊙ γ ⊙ Q (Δz u v))); [apply stepped | |].
  - intros i j. unfold grad_Pz, z_gradient, z_pull.
    replace (dual_update (x v) (z v) (λ v)) with (1 ⊙ dual_update (x v) (z v) (λ u) ⊕ (1 - τ) ⊙ Δλ u v)
      by (unfold dual_update, Δλ; matrix_ext k l; ring).
    unfold plus at 1, minus at 1. rewrite Bᵀ_combination. unfold plus, minus, scale. ring.
  - pose proof τ_range. pose proof ρ_pos. pose proof d_pos. pose proof η_pos. apply norm_plus_le; [apply norm_plus_le|].
    + apply norm_neg_scale_le; [lra | apply (Bᵀ_norm nB nQ), norms].
    + apply norm_scale_le; [repeat apply Rmult_le_pos; lra | apply gram_norm].
    + rewrite norm_scale. apply Rmult_le_compat_l; [apply Rabs_pos|].
      apply norm_scale_le; [apply γ_nonneg | apply (Q_norm nB), norms].
Qed.

Lemma subgradient_bound : subgradient_within (C2 nB nQ * distance u v + 2 * E) u v.
Proof.
  pose proof τ_range. pose proof ρ_pos. pose proof d_pos. pose proof η_pos. pose proof γ_nonneg.
  do 2 eexists. split; [exact subgradient_in_x | split; [exact subgradient_in_z|]].
  assert (in_λ : norm nΛ (grad_Pλ u v) <= (1 - τ) * (d + 1 - τ) / ρ * dλ).
  { replace (grad_Pλ u v) with (((1 - τ) * (d + 1 - τ) / ρ) ⊙ Δλ u v).
    - apply norm_scale_le; [apply Rle_mult_inv_pos; nra | apply Rle_refl].
    - unfold grad_Pλ, λ_pull. rewrite residual_by_duals. unfold Δλ. matrix_ext i j. field. lra. }
  assert (in_old_z : norm nX (z_pull u v) <= 2 * d * ρ * η * (nB * (nB * dz)) + d * γ * (nQ * dz)).
  { apply norm_plus_le; apply norm_scale_le; try (repeat apply Rmult_le_pos; lra).
    - apply gram_norm.
    - apply (Q_norm nB), norms. }
  assert (in_old_λ : norm nΛ (λ_pull u v) <= d * (1 - τ) / ρ * dλ).
  { apply norm_scale_le; [apply Rle_mult_inv_pos; nra | apply Rle_refl]. }
  unfold subgradient_length. rewrite <- !norm_squared. eapply Rle_trans.
  { apply sqrt_of_five_squares; try apply norm_nonneg; eapply stationary_nonneg;
      [exact subgradient_in_x | exact subgradient_in_z]. }
  unfold C2. set (Cλ := (1 - τ) * (1 + nB) + _). set (Cz := ρ * nAB + _ + _).
  pose proof (dot3_le 0 Cz Cλ (norm 1 (Δx u v)) dz dλ) as cauchy.
  unfold dz at 2, dλ at 2 in cauchy. rewrite !norm_squared in cauchy. fold (distance u v) in cauchy.
  replace (0 ^ 2 + Cz ^ 2 + Cλ ^ 2) with (Cλ ^ 2 + Cz ^ 2) in cauchy by ring.
  set (root := sqrt _) in *. unfold Cλ, Cz in cauchy. lra.
Qed.
End Stationarity.

Lemma C2_pos {setting : Setting} {valid : Valid} nB nQ : τ < 1 -> norm_bounds nB nQ -> 0 < C2 nB nQ.
Proof.
  intros τ_small [nB_nonneg _]. pose proof d_pos. apply sqrt_lt_R0, Rplus_lt_le_0_compat, pow2_ge_0.
  apply pow_lt, Rplus_lt_0_compat; [nra | apply Rdiv_lt_0_compat; [nra | apply ρ_pos]].
Qed.
