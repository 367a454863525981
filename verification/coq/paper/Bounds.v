(** Lemma 2, and the sum of the squared steps.

    By the dual update, P(wᵏ) is at least the objective plus a multiple of ‖λᵏ‖² - (1-τ)‖λᵏ⁻¹‖². So while P stays below
    some ceiling, ‖λ‖ can grow only up to a bound, and that in turn bounds P from below. With errors, Young's
    inequality gives half of the descent to pay for σ, which leaves a ceiling again. *)
From Ppib Require Export Descent.

Section Bounds.
Context {setting : Setting} {valid : Valid}.

Lemma memory_nonneg u v : 0 <= memory u v.
Proof.
  pose proof ρ_pos. pose proof η_pos. pose proof τ_range.
  assert (0 <= (1 - τ) / (2 * ρ) * sqnorm nΛ (Δλ u v)) by (apply weighted_square_nonneg; lra).
  pose proof (Rmult_le_pos _ _ γ_nonneg (Q_nonneg (Δz u v))).
  assert (0 <= ρ * η * sqnorm nΛ (B (Δz u v))) by (apply Rmult_le_pos; [nra | apply sqnorm_nonneg]).
  unfold memory, Dz. lra.
Qed.

Lemma P_above_objective E u v : step E u v ->
  objective v + (1 - τ) / (2 * ρ) * (sqnorm nΛ (λ v) - (1 - τ) * sqnorm nΛ (λ u)) <= P u v.
Proof.
  intros stepped. pose proof ρ_pos.
  assert (identity : (1 - τ) * dot nΛ (λ v) (residual v) - τ * (1 - τ) / (2 * ρ) * sqnorm nΛ (λ v) =
    (1 - τ) / (2 * ρ) * (sqnorm nΛ (λ v) - (1 - τ) * sqnorm nΛ (λ u)) + (1 - τ) ^ 2 / (2 * ρ) * sqnorm nΛ (Δλ u v)).
  { unfold Δλ. rewrite (dual_equation _ _ _ stepped). unfold dual_update, residual. entrywise. field. lra. }
  assert (0 <= (1 - τ) ^ 2 / (2 * ρ) * sqnorm nΛ (Δλ u v)) by (apply weighted_square_nonneg; [apply pow2_ge_0 | lra]).
  assert (0 <= ρ / 2 * sqnorm nΛ (residual v)) by (apply weighted_square_nonneg; lra).
  pose proof (Rmult_le_pos _ _ (Rlt_le _ _ d_pos) (memory_nonneg u v)).
  unfold P, shifted_lagrangian, lagrangian, objective, residual in *. lra.
Qed.

Section Ceiling.
Variables (u : nat -> point) (E : nat -> R) (P0 ceiling : R) (K : nat).
Hypothesis τ_inside : 0 < τ < 1.
Hypothesis below : forall k, (1 <= k < K)%nat ->
  step (E (S k)) (u k) (u (S k)) /\ P0 <= objective (u (S k)) /\ Pk u (S k) <= ceiling.
Let bound := Rmax (sqnorm nΛ (λ (u 1%nat))) (2 * ρ / (τ * (1 - τ)) * (ceiling - P0)).

Lemma dual_below_ceiling k : (1 <= k <= K)%nat -> sqnorm nΛ (λ (u k)) <= bound.
Proof.
  intros [from to]. pose proof ρ_pos. induction from as [|k from IH]; [apply Rmax_l|].
  destruct (Rle_lt_dec (sqnorm nΛ (λ (u (S k)))) (sqnorm nΛ (λ (u k)))) as [fell | grew].
  - specialize (IH ltac:(lia)). lra.
  - destruct (below k) as (stepped & least & top); [lia|]. pose proof (P_above_objective _ _ _ stepped).
    eapply Rle_trans; [|apply Rmax_r]. set (N := sqnorm nΛ (λ (u (S k)))) in *.
    replace N with (2 * ρ / (τ * (1 - τ)) * ((1 - τ) / (2 * ρ) * (τ * N))) by (field; lra).
    apply Rmult_le_compat_l; [apply Rle_mult_inv_pos; nra|].
    assert ((1 - τ) / (2 * ρ) * (τ * N) <= (1 - τ) / (2 * ρ) * (N - (1 - τ) * sqnorm nΛ (λ (u k)))).
    { apply Rmult_le_compat_l; [apply Rle_mult_inv_pos; lra | nra]. }
    unfold Pk in top. simpl pred in top. lra.
Qed.

Lemma lyapunov_above_floor k : (1 <= k < K)%nat -> P0 - (1 - τ) ^ 2 / (2 * ρ) * bound <= Pk u (S k).
Proof.
  intros range. destruct (below k range) as (stepped & least & _). pose proof ρ_pos.
  pose proof (P_above_objective _ _ _ stepped). pose proof (dual_below_ceiling k ltac:(lia)).
  pose proof (sqnorm_nonneg nΛ (λ (u (S k)))).
  assert (0 <= (1 - τ) / (2 * ρ) * (sqnorm nΛ (λ (u (S k))) + (1 - τ) * (bound - sqnorm nΛ (λ (u k))))).
  { apply Rmult_le_pos; [apply Rle_mult_inv_pos; lra | nra]. }
  unfold Pk. simpl pred. lra.
Qed.
End Ceiling.

Section FiniteRun.
Variables (u : nat -> point) (E ω : nat -> R) (K : nat).
Hypothesis running : run_until u K E ω.

Lemma descent_adds_up k : (1 <= k <= K)%nat -> total_descent u ω k <= Pk u 1 - Pk u k + slack u E k.
Proof.
  intros [from to]. destruct k as [|k]; [lia|]. clear from. unfold total_descent, slack, Pk. simpl pred.
  induction k as [|k IH]; [simpl; lra|]. specialize (IH ltac:(lia)).
  destruct (running k) as (first & _); [lia|]. destruct (running (S k)) as (second & curved & c & large & _); [lia|].
  pose proof (lyapunov_descent _ _ _ _ _ _ (Rlt_le _ _ large) first second curved). simpl in *. lra.
Qed.

Lemma lyapunov_below_ceiling k : (1 <= k <= K)%nat -> Pk u k <= Pk u 1 + slack u E K.
Proof.
  intros range. pose proof (descent_adds_up k range).
  assert (0 <= total_descent u ω k).
  { apply sum_nonneg. intros j Hj. destruct (running (S j)) as (_ & _ & c & met); [lia|].
    apply (descent_nonneg _ c), met. }
  assert (slack u E k <= slack u E K); [|lra].
  apply sum_prefix_le; [|lia]. intros j Hj.
  destruct (running j) as (first & _); [lia|]. destruct (running (S j)) as (second & _); [lia|].
  apply step_error_nonneg in first, second. pose proof d_pos.
  apply Rmult_le_pos; [simpl; nra | apply Rplus_le_le_0_compat; apply norm_nonneg].
Qed.

Lemma dual_and_lyapunov_bounds P0 : (1 <= K)%nat -> (forall k, (2 <= k <= K)%nat -> P0 <= objective (u k)) ->
  sqnorm nΛ (λ (u K)) <= M u E P0 K /\ ((2 <= K)%nat -> P_low u E P0 K <= Pk u K).
Proof.
  intros moved least. destruct (running O moved) as (_ & _ & _ & _ & τ_inside & _).
  assert (below : forall k, (1 <= k < K)%nat ->
    step (E (S k)) (u k) (u (S k)) /\ P0 <= objective (u (S k)) /\ Pk u (S k) <= Pk u 1 + slack u E K).
  { intros k range. split; [apply running | split; [apply least | apply lyapunov_below_ceiling]]; lia. }
  split.
  - apply (dual_below_ceiling u E P0 _ K τ_inside below). lia.
  - intros. replace (Pk u K) with (Pk u (S (pred K))) by (f_equal; lia).
    apply (lyapunov_above_floor u E P0 _ K τ_inside below). lia.
Qed.

Lemma own_P0_below k : (1 <= k <= K)%nat -> own_P0 u K <= objective (u k).
Proof.
  intros [from to]. apply Rmax_lub.
  - destruct k as [|k]; [lia|]. destruct (running k) as (stepped & _ & _ & large & _); [lia|].
    apply objective_lower_bound; [lra | apply stepped].
  - clear running. induction to as [|n _ IH].
    + destruct k; [lia | apply Rmin_r].
    + exact (Rle_trans _ _ _ (Rmin_l _ _) IH).
Qed.
End FiniteRun.

Lemma slack_by_young C E E' u v : 0 < C ->
  σ E E' u v <= 2 * (1 + d) ^ 2 / C * (E ^ 2 + E' ^ 2) + C / 2 * distance u v ^ 2.
Proof.
  intros C_pos. pose proof d_pos. rewrite distance_squared, <- !norm_squared. unfold σ, primal_length.
  set (e := (1 + d) * E' + d * E). set (s := norm 1 _). set (t := norm nX _). set (l := norm nΛ _).
  assert (e ^ 2 <= 2 * (1 + d) ^ 2 * (E ^ 2 + E' ^ 2)).
  { unfold e. pose proof (pow2_ge_0 ((1 + d) * E' - d * E)). pose proof (pow2_ge_0 E). nra. }
  apply (Rmult_le_reg_l C); [assumption|].
  replace (C * (_ + _)) with (2 * (1 + d) ^ 2 * (E ^ 2 + E' ^ 2) + C ^ 2 / 2 * (s ^ 2 + t ^ 2 + l ^ 2)) by (field; lra).
  pose proof (pow2_ge_0 (e - C * s)). pose proof (pow2_ge_0 (e - C * t)). pose proof (pow2_ge_0 (C * l)). lra.
Qed.

Section EndlessRun.
Variables (u : nat -> point) (E : nat -> R) (ω c : R).
Hypotheses (running : run u E ω c) (errors : summable (fun k => E (S k) ^ 2)).

Lemma run_step k : step (E (S k)) (u k) (u (S k)).
Proof. apply running. Qed.

Lemma run_prefix K : run_until u K E (fun _ => ω).
Proof. intros k _. split; [|split; [|exists c]]; apply running. Qed.

Lemma run_descent k :
  Pk u (2 + k) + C1 c * distance (u (1 + k)%nat) (u (2 + k)%nat) ^ 2 <=
  Pk u (1 + k) + σ (E (1 + k)%nat) (E (2 + k)%nat) (u (1 + k)%nat) (u (2 + k)%nat).
Proof.
  destruct running as (_ & met & steps). pose proof (descent_coercive ω c (u (S k)) (u (S (S k))) met).
  pose proof (lyapunov_descent _ _ _ _ _ _ (Rlt_le _ _ (proj1 met)) (run_step k) (run_step _) (proj2 (steps _))).
  unfold Pk. simpl pred. simpl Nat.add. lra.
Qed.

Lemma ceiling_exists : exists ceiling, forall n,
  Pk u (S n) + C1 c / 2 * (∑ k < n, distance (u (S k)) (u (S (S k))) ^ 2) <= ceiling.
Proof.
  destruct errors as [T total_error]. pose proof (C1_pos ω c (proj1 (proj2 running))) as C_pos.
  set (price := 2 * (1 + d) ^ 2 / C1 c).
  assert (0 <= price) by (apply Rle_mult_inv_pos; [pose proof (pow2_ge_0 (1 + d)) |]; lra).
  exists (Pk u 1 + price * (2 * T)). intros n.
  apply Rle_trans with (Pk u 1 + price * (∑ k < n, E (S k) ^ 2 + ∑ k < S n, E (S k) ^ 2)).
  - induction n as [|n IH]; cbn [sum] in *; [pose proof (pow2_ge_0 (E 1%nat)); nra|].
    pose proof (run_descent n) as falls. simpl Nat.add in falls.
    pose proof (slack_by_young (C1 c) (E (S n)) (E (S (S n))) (u (S n)) (u (S (S n))) C_pos) as young.
    fold price in young. lra.
  - pose proof (total_error n). pose proof (total_error (S n)). nra.
Qed.

Lemma run_bounds :
  (exists Λ, forall k, norm nΛ (λ (u k)) <= Λ) /\ (exists low, forall k, low <= Pk u (2 + k)) /\
  summable (fun k => distance (u k) (u (S k)) ^ 2).
Proof.
  destruct ceiling_exists as [ceiling top]. pose proof (C1_pos ω c (proj1 (proj2 running))) as C_pos.
  pose proof running as (_ & (large & τ_inside & _) & _). set (P0 := (1 - β) * ln (INR nU)).
  assert (below : forall K k, (1 <= k < K)%nat ->
    step (E (S k)) (u k) (u (S k)) /\ P0 <= objective (u (S k)) /\ Pk u (S k) <= ceiling).
  { intros K k _. split; [apply run_step | split; [apply objective_lower_bound; [lra | apply (run_step k)]|]].
    specialize (top k). assert (0 <= ∑ j < k, distance (u (S j)) (u (S (S j))) ^ 2); [|nra].
    apply sum_nonneg. auto using pow2_ge_0. }
  pose proof (fun k => dual_below_ceiling u E P0 _ (S k) τ_inside (below _) (S k) ltac:(lia)) as dual.
  pose proof (fun k => lyapunov_above_floor u E P0 _ (2 + k) τ_inside (below _) (S k) ltac:(lia)) as above.
  set (bound := Rmax _ _) in *. set (low := P0 - _) in *. split; [|split].
  - exists (Rmax (norm nΛ (λ (u O))) (sqrt bound)). intros [|k]; [apply Rmax_l|].
    eapply Rle_trans; [apply sqrt_le_1_alt, dual | apply Rmax_r].
  - exists low. exact above.
  - exists (distance (u O) (u 1%nat) ^ 2 + (ceiling - low) / (C1 c / 2)). intros n.
    eapply Rle_trans; [apply (sum_prefix_le n (S (S n))); auto using pow2_ge_0|]. rewrite sum_first.
    apply Rplus_le_compat_l, Rle_div_r; [lra|]. specialize (top (S n)). specialize (above n). lra.
Qed.
End EndlessRun.
End Bounds.
