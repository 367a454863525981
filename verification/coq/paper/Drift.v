(** A run in closed form, on any source: x and z stay uniform, while a multiplier that does not depend on u decays.

    Such a multiplier exerts no pull within a simplex. The Lyapunov error is a multiple of ‖λ‖², and so is the square
    of the gradient of P in the previous λ. That is the KŁ inequality with θ = ½. *)
From Ppib Require Export Premise Rates.

Section Drift.
Context {setting : Setting} {valid : Valid}.

Definition uniform : matrix := fun _ _ => / INR nU.
Definition at_rest (l : R) : point := {| x := uniform; z := uniform; λ := fun _ _ => l |}.
Definition drift (l : R) (k : nat) : point := at_rest (l * (1 - τ) ^ k).

Hypotheses (floor : 0 < ε <= / INR nU) (τ_inside : 0 < τ < 1).

Lemma symbols_pos : 0 < INR nU.
Proof. destruct (pos_INR nU) as [pos | zero]; [assumption|]. rewrite <- zero, Rinv_0 in floor. lra. Qed.

Lemma uniform_admissible n : admissible n uniform.
Proof.
  apply floored_admissible; [apply floor|]. intros i _. split; [|intros; apply floor].
  unfold uniform. rewrite sum_constant. apply Rinv_r, Rgt_not_eq, symbols_pos.
Qed.

Lemma level_gradient_stationary n a g : floored n a -> (forall i j, g i j = g i O) -> stationary n a g 0.
Proof.
  intros a_inside level. apply stationary_of_inequality. intros c c_inside. right. symmetry.
  apply sum_zero. intros i Hi.
  transitivity (g i O * (sum nU (c i) - sum nU (a i))).
  - termwise nU as j Hj. now rewrite level.
  - rewrite (proj1 (a_inside i Hi)), (proj1 (c_inside i Hi)). ring.
Qed.

Lemma uniform_feasible : B uniform = A uniform.
Proof. apply (B_constant (fun _ => / INR nU)). Qed.

Lemma drift_step l k : step 0 (drift l k) (drift l (S k)).
Proof.
  split; try (split; apply uniform_admissible).
  - apply level_gradient_stationary; [apply uniform_admissible | reflexivity].
  - apply level_gradient_stationary; [apply uniform_admissible | reflexivity].
  - unfold dual_update. simpl. rewrite uniform_feasible. matrix_ext i j. ring.
Qed.

Let size := total nΛ (fun _ _ => 1).

Lemma size_pos : 0 < size.
Proof.
  unfold size, total. rewrite !sum_constant. pose proof symbols_pos.
  assert (0 < INR nΛ) by apply lt_0_INR, Nat.lt_0_succ. nra.
Qed.

Lemma sqnorm_level a l : (forall i j, a i j = l) -> sqnorm nΛ a = l ^ 2 * size.
Proof. intros level. unfold size. entrywise. rewrite level. ring. Qed.

Lemma P_at_rest l l' : P (at_rest l) (at_rest l') =
  F₀ uniform + H₀ uniform + (1 - τ) / (2 * ρ) * (d * (l' - l) ^ 2 - τ * l' ^ 2) * size.
Proof.
  assert (cancels : forall n g a, dot n g (a ⊖ a) = 0) by (intros; entrywise; ring).
  unfold P, shifted_lagrangian, lagrangian, memory, Dz, Δz, Δλ. simpl x. simpl z. simpl λ.
  rewrite (sqnorm_level (fun _ _ => l') l'), (sqnorm_level ((fun _ _ => l') ⊖ (fun _ _ => l)) (l' - l)) by reflexivity.
  unfold sqnorm. rewrite B_minus, uniform_feasible, !cancels. unfold Rdiv. ring.
Qed.

Lemma drift_error l k : error (drift l) (at_rest 0) (S k) =
  τ * (1 - τ) / (2 * ρ) * (d * τ - (1 - τ) ^ 2) * ((l * (1 - τ) ^ k) ^ 2 * size).
Proof. unfold error, Pk, drift. simpl pred. rewrite !P_at_rest. simpl. unfold Rdiv. ring. Qed.

Lemma drift_error_pos l k : l <> 0 -> (1 - τ) ^ 2 < d * τ -> 0 < error (drift l) (at_rest 0) (S k).
Proof.
  intros nonzero d_large. rewrite drift_error. pose proof ρ_pos. apply Rmult_lt_0_compat.
  - apply Rmult_lt_0_compat; [apply Rdiv_lt_0_compat|]; nra.
  - apply Rmult_lt_0_compat, size_pos. apply pow2_gt_0, Rmult_integral_contrapositive_currified, pow_nonzero; lra.
Qed.

Lemma drift_accumulates l : accumulation_point (drift l) (at_rest 0).
Proof.
  exists (fun k => k). split; [intros k; lia|]. apply converges_by_entries. simpl.
  split; [|split]; [apply tends_const..|]. intros i j _ _. rewrite <- (Rmult_0_r l).
  apply is_lim_seq_mult', is_lim_seq_geom; [apply is_lim_seq_const | rewrite Rabs_pos_eq; lra].
Qed.

Lemma drift_KL l θ : / 2 <= θ < 1 -> KL_inequality (drift l) (at_rest 0) (sqrt (2 * d * (1 - τ) / ρ)) θ.
Proof.
  intros range. pose proof ρ_pos. pose proof d_pos.
  assert (0 < 2 * d * (1 - τ) / ρ) by (apply Rdiv_lt_0_compat; nra).
  split; [now apply sqrt_lt_R0 | split; [lra|]]. exists 1. split; [lra|].
  intros k E _ _ [pos small] (Ex & Ez & _ & _ & short). eapply Rle_trans; [|exact short].
  pose proof (root_of_small θ (/ 2) _ (proj1 range) (Rlt_le _ _ small)) as below_sqrt.
  rewrite root_half in below_sqrt by lra. unfold root in below_sqrt. destruct Rlt_dec; [|lra].
  eapply Rle_trans; [apply Rmult_le_compat_l, below_sqrt; apply sqrt_pos|].
  rewrite <- sqrt_mult_alt by lra. apply sqrt_le_1_alt, Rle_trans with (sqnorm nΛ (λ_pull (drift l k) (drift l (S k)))).
  - rewrite drift_error, (sqnorm_level _ (- (d * (1 - τ) / ρ * τ * (l * (1 - τ) ^ k))))
      by (intros; unfold λ_pull, Δλ, scale, minus; simpl; ring).
    apply (le_by_difference _ _ (d * τ * (((1 - τ) ^ 2 / ρ * (l * (1 - τ) ^ k)) ^ 2 * size))); [field; lra|].
    apply Rmult_le_pos, Rmult_le_pos; auto using pow2_ge_0, Rlt_le, size_pos. nra.
  - pose proof (pow2_ge_0 Ex). pose proof (pow2_ge_0 Ez).
    pose proof (sqnorm_nonneg nΛ (grad_Pλ (drift l k) (drift l (S k)))).
    pose proof (sqnorm_nonneg nX (z_pull (drift l k) (drift l (S k)))). lra.
Qed.

Lemma rest_KL θ : 0 <= θ < 1 -> KL_inequality (drift 0) (at_rest 0) 1 θ.
Proof.
  intros range. split; [lra | split; [assumption|]]. exists 1. split; [lra|].
  intros k E _ _ [pos _]. rewrite drift_error in pos. lra.
Qed.
End Drift.
