(** On a whole neighbourhood of a critical point, the KŁ inequality never holds for P with θ below ½.
    Move only the previous λ, by t. Then P rises by a multiple of t², while its gradient is a multiple of t. *)
From Ppib Require Export Lojasiewicz Descent.

Lemma small_power_wins K θ δ : θ < / 2 -> 0 < K -> 0 < δ -> exists e, 0 < e < δ /\ sqrt e < K * e ^^ θ.
Proof.
  intros small K_pos δ_pos. set (e := Rmin (δ / 2) ((K / 2) ^^ / (/ 2 - θ))).
  assert (e_pos : 0 < e) by (apply Rmin_pos; [lra | apply power_pos]).
  exists e. split; [split; [assumption | eapply Rle_lt_trans; [apply Rmin_l | lra]]|].
  assert (bound : e ^^ (/ 2 - θ) <= ((K / 2) ^^ / (/ 2 - θ)) ^^ (/ 2 - θ)).
  { apply Rle_Rpower_l; [lra | split; [assumption | apply Rmin_r]]. }
  rewrite Rpower_mult, Rinv_l, Rpower_1 in bound by lra. rewrite <- Rpower_sqrt by assumption.
  replace (e ^^ / 2) with (e ^^ (/ 2 - θ) * e ^^ θ) by (rewrite <- Rpower_plus; f_equal; ring).
  pose proof (power_pos e θ). nra.
Qed.

Section Exponent.
Context {setting : Setting} {valid : Valid}.
Variable v : point.
Hypotheses (τ_small : τ < 1) (domain : in_domain v) (critical : subgradient_within 0 v v).

Let κ := d * (1 - τ) / (2 * ρ).
Let size := total nΛ (fun _ _ => 1).
Let behind t := {| x := x v; z := z v; λ := fun i j => λ v i j - t |}.

Lemma symbols_exist : 0 < size.
Proof.
  destruct (proj1 (proj1 domain) O Nat.lt_0_1) as [one _]. unfold size, total. rewrite !sum_constant.
  assert (0 < INR nU) by (destruct nU; [simpl in one; lra | apply lt_0_INR; lia]).
  assert (0 < INR nΛ) by apply lt_0_INR, Nat.lt_0_succ. nra.
Qed.

Lemma behind_step t : sqnorm nΛ (Δλ (behind t) v) = t ^ 2 * size.
Proof. unfold size, Δλ. entrywise. simpl. ring. Qed.

Lemma unmoved n a : sqnorm n (a ⊖ a) = 0.
Proof. entrywise. ring. Qed.

Lemma behind_error t : P (behind t) v - P v v = κ * (t ^ 2 * size).
Proof.
  unfold P, memory. rewrite behind_step. unfold Δλ. rewrite unmoved. change (Δz (behind t) v) with (Δz v v).
  unfold κ, Rdiv. ring.
Qed.

Lemma behind_subgradient t : subgradient_within (sqrt (8 * κ * (κ * (t ^ 2 * size)))) (behind t) v.
Proof.
  destruct critical as (Ex & Ez & in_x & in_z & zero). exists Ex, Ez. split; [exact in_x | split; [exact in_z|]].
  pose proof (pow2_ge_0 Ex). pose proof (pow2_ge_0 Ez). pose proof (sqnorm_nonneg nΛ (grad_Pλ v v)).
  pose proof (sqnorm_nonneg nX (z_pull v v)). pose proof (sqnorm_nonneg nΛ (λ_pull v v)). pose proof ρ_pos.
  apply (fun below => Rle_antisym _ _ below (sqrt_pos _)), sqrt_eq_0 in zero; [|lra].
  assert (flat : forall i j, (i < nΛ)%nat -> (j < nU)%nat -> grad_Pλ v v i j = 0).
  { intros i j Hi Hj. pose proof (entry_le_sqnorm nΛ (grad_Pλ v v) i j Hi Hj). nra. }
  assert (sqnorm nΛ (grad_Pλ (behind t) v) + sqnorm nΛ (λ_pull (behind t) v) = 8 * κ * (κ * (t ^ 2 * size))).
  { unfold size. entrywise.
    replace (grad_Pλ (behind t) v i j) with (grad_Pλ v v i j + λ_pull (behind t) v i j)
      by (unfold grad_Pλ, λ_pull, Δλ, plus, minus, scale; ring).
    rewrite flat by assumption. unfold λ_pull, Δλ, scale, minus, κ. simpl. field. lra. }
  apply sqrt_le_1_alt. change (z_pull (behind t) v) with (z_pull v v). lra.
Qed.

Lemma no_exponent_below_half C3 θ δ : 0 < C3 -> θ < / 2 -> 0 < δ -> exists u E,
  distance u v < δ /\ 0 < P u v - P v v < δ /\ subgradient_within E u v /\ E < C3 * (P u v - P v v) ^^ θ.
Proof.
  intros C3_pos small δ_pos. pose proof symbols_exist. pose proof ρ_pos. pose proof d_pos.
  assert (κ_pos : 0 < κ) by (apply Rdiv_lt_0_compat; nra). assert (0 < sqrt (8 * κ)) by (apply sqrt_lt_R0; lra).
  destruct (small_power_wins (C3 / sqrt (8 * κ)) θ (Rmin δ (κ * δ ^ 2)) small) as (e & [e_pos e_small] & wins).
  { now apply Rdiv_lt_0_compat. }
  { apply Rmin_pos, Rmult_lt_0_compat, pow_lt; assumption. }
  pose proof (Rmin_l δ (κ * δ ^ 2)). pose proof (Rmin_r δ (κ * δ ^ 2)). set (t := sqrt (e / (κ * size))).
  assert (rise : κ * (t ^ 2 * size) = e).
  { unfold t. rewrite pow2_sqrt; [field; lra | apply Rle_mult_inv_pos; nra]. }
  exists (behind t), (sqrt (8 * κ * e)). rewrite behind_error, rise. split; [|split; [lra | split]].
  - assert (square : distance (behind t) v ^ 2 = t ^ 2 * size).
    { rewrite distance_squared, behind_step. unfold Δx, Δz. simpl x. simpl z. rewrite !unmoved. ring. }
    assert (distance (behind t) v ^ 2 < δ ^ 2) by (apply (Rmult_lt_reg_l κ); [|rewrite square]; lra). nra.
  - rewrite <- rise. apply behind_subgradient.
  - rewrite sqrt_mult_alt, Rmult_comm by lra. apply Rlt_div_r; [assumption | lra].
Qed.
End Exponent.
