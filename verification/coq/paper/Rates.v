(** Lemmas 5 and 6, Theorems 2 and 3 and Corollary 1, for an exact run.

    Lemma 1, Lemma 3 and the KŁ inequality give the hypotheses of Lojasiewicz.v. Here the two sequences are counted
    from w¹, where descent begins: e k is e_{k+1}, and s k is the length of the step that ends at iterate k + 1. *)
From Ppib Require Export Convergence Lojasiewicz.

Section Rates.
Context {setting : Setting} {valid : Valid}.
Variables (u : nat -> point) (ω c nB nQ C3 θ : R) (v : point).
Hypotheses (running : run u (fun _ => 0) ω c) (norms : norm_bounds nB nQ).
Hypotheses (limit_point : accumulation_point u v) (KL : KL_inequality u v C3 θ).

Let e k := error u v (S k).
Let s k := distance (u k) (u (S k)).
Let κ := C3 / C2 nB nQ.
Let C := Cbar (C1 c) (C2 nB nQ) C3.
Let remaining := potential e s (C1 c) κ θ.
Let steps := run_step u _ ω c running.
Let θ_range : 0 <= θ < 1 := proj1 (proj2 KL).
Let C1_positive : 0 < C1 c := C1_pos ω c (proj1 (proj2 running)).
Let s_nonneg k : 0 <= s k := distance_nonneg _ _.
Let s_vanishes : is_lim_seq s 0 := steps_vanish u _ ω c running no_errors_are_summable.

Lemma C2_positive : 0 < C2 nB nQ.
Proof. apply C2_pos; [apply running | assumption]. Qed.

Lemma κ_pos : 0 < κ.
Proof. apply Rdiv_lt_0_compat; [apply KL | apply C2_positive]. Qed.

Lemma Cbar_by_κ : C = C1 c * κ ^ 2.
Proof. unfold C, Cbar, κ. field. apply Rgt_not_eq, C2_positive. Qed.

Lemma Cbar_pos : 0 < C.
Proof. rewrite Cbar_by_κ. apply Rmult_lt_0_compat; [assumption | apply pow_lt, κ_pos]. Qed.

Lemma e_falls k : C1 c * s (S k) ^ 2 <= e k - e (S k).
Proof.
  pose proof (run_descent u _ ω c running k) as falls. unfold e, s, error, σ in *. simpl Nat.add in falls. lra.
Qed.

Lemma e_monotone j k : (j <= k)%nat -> e k <= e j.
Proof. induction 1 as [|k _ IH]; [|pose proof (errors_fall e s _ C1_positive e_falls k)]; lra. Qed.

Lemma e_tends_down_to_zero : (forall k, 0 <= e k) /\ is_lim_seq e 0.
Proof.
  destruct limit_point as (φ & grows & close).
  assert (along : is_lim_seq (fun k => e (φ k)) 0).
  { rewrite <- (Rminus_eq_0 (P v v)). apply is_lim_seq_minus'; [|apply is_lim_seq_const].
    apply (limit_P (fun k => u (φ k))); [|assumption|].
    - exact (limit_in_domain u _ ω c running φ v close).
    - exact (successors_converge u _ ω c running no_errors_are_summable φ v grows close). }
  assert (nonneg : forall k, 0 <= e k).
  { intros k. apply (limit_le (fun j => e (φ (j + k)%nat)) (fun _ => e k)); [| apply is_lim_seq_const |].
    - now apply (is_lim_seq_incr_n (fun j => e (φ j))).
    - intros j. apply e_monotone. pose proof (increasing_outruns φ (j + k) grows). lia. }
  split; [assumption|]. apply limit_spec. intros δ δ_pos. destruct (limit_small _ δ along δ_pos) as [N late].
  exists (φ N). intros k later. rewrite Rminus_0_r, Rabs_pos_eq by auto.
  exact (Rle_lt_trans _ _ _ (e_monotone _ _ later) (late N (le_n N))).
Qed.

Let e_nonneg := proj1 e_tends_down_to_zero.

Lemma remaining_vanishes : is_lim_seq remaining 0.
Proof.
  eapply limit_eq; [apply is_lim_seq_plus'; [exact s_vanishes | apply is_lim_seq_mult']|].
  - apply is_lim_seq_const.
  - apply root_vanishes; [lra | apply e_tends_down_to_zero].
  - ring.
Qed.

Lemma returns_near δ N : 0 < δ -> exists k, (N <= k)%nat /\ distance (u (S k)) v < δ.
Proof.
  intros δ_pos. destruct limit_point as (φ & grows & close).
  destruct (limit_small _ δ (successors_converge u _ ω c running no_errors_are_summable φ v grows close) δ_pos)
    as [N' late].
  exists (φ (N + N')%nat). pose proof (increasing_outruns φ (N + N') grows). split; [|apply late]; lia.
Qed.

(** From here on the KŁ inequality holds at every step, and the error is at most 1. *)
Definition settled (start : nat) : Prop := forall k, (start <= k)%nat -> steep e s κ θ k /\ e k <= 1.

Lemma run_settles : exists start, settled start.
Proof.
  pose proof KL as (_ & _ & δ & δ_pos & inequality). assert (quarter : 0 < δ / 4) by lra.
  destruct (limit_small _ _ s_vanishes quarter) as [N1 short].
  destruct (limit_small _ _ (proj2 e_tends_down_to_zero) (Rmin_pos _ _ δ_pos Rlt_0_1)) as [N2 low].
  destruct (limit_small _ _ remaining_vanishes quarter) as [N3 little].
  destruct (returns_near _ (N1 + N2 + N3) quarter) as (start & late & near).
  pose proof (Rmin_l δ 1). pose proof (Rmin_r δ 1).
  exists start. intros k later. split; [|specialize (low k ltac:(lia)); lra]. revert k later.
  apply (stays_near e s (C1 c) κ θ C1_positive κ_pos θ_range e_nonneg s_nonneg e_falls
           (fun k => distance (u (S k)) v) (δ / 2)).
  - intros k. unfold s. rewrite Rplus_comm, (distance_comm (u (S k)) (u _)). apply distance_triangle.
  - intros k later inside pos. specialize (short k ltac:(lia)). specialize (low k ltac:(lia)).
    pose proof (distance_triangle (u k) (u (S k)) v) as triangle. fold (s k) in triangle.
    assert (C3 * e k ^^ θ <= C2 nB nQ * s k + 2 * 0).
    { apply (inequality k); try (fold (e k); lra). exact (subgradient_bound _ _ _ _ _ (steps k) norms). }
    pose proof C2_positive. replace (κ * e k ^^ θ) with (C3 * e k ^^ θ / C2 nB nQ) by (unfold κ, Rdiv; ring).
    apply Rle_div_l; lra.
  - specialize (little start ltac:(lia)). unfold remaining in little. lra.
Qed.

Lemma eventually_settled (holds : nat -> Prop) : (forall start, settled start -> holds (S start)) -> eventually holds.
Proof.
  intros follows. destruct run_settles as [start calm]. exists (S start). intros [|k] later; [lia|].
  apply follows. intros j Hj. apply calm. lia.
Qed.

Section Tail.
Variable start : nat.
Hypothesis calm : settled start.

Lemma remaining_falls k : (start <= k)%nat -> s (S k) + remaining (S k) <= remaining k.
Proof.
  intros later. now apply (potential_falls e s _ _ _ C1_positive κ_pos θ_range e_nonneg s_nonneg e_falls), calm.
Qed.

Let remaining_nonneg := potential_nonneg e s _ _ _ C1_positive κ_pos θ_range s_nonneg.

Lemma distance_le_remaining k : (start <= k)%nat -> distance (u (S k)) v <= remaining k.
Proof.
  intros later.
  assert (path : forall j, (k <= j)%nat -> distance (u (S k)) (u (S j)) + remaining j <= remaining k).
  { induction 1 as [|j Hj IH]; [rewrite distance_self; lra|]. pose proof (remaining_falls j ltac:(lia)).
    pose proof (distance_triangle (u (S k)) (u (S j)) (u (S (S j)))). unfold s in *. lra. }
  apply le_epsilon. intros δ δ_pos. destruct (returns_near δ k δ_pos) as (j & Hj & near).
  pose proof (path j Hj). pose proof (remaining_nonneg j). pose proof (distance_triangle (u (S k)) (u (S j)) v).
  unfold remaining in *. lra.
Qed.

Lemma path_bounded n : sum n s <= sum (S start) s + remaining start.
Proof.
  assert (path : forall j, (start <= j)%nat -> sum (S j) s + remaining j <= sum (S start) s + remaining start).
  { induction 1 as [|j Hj IH]; [lra|]. pose proof (remaining_falls j Hj). cbn [sum] in *. lra. }
  pose proof (path (n + start)%nat ltac:(lia)). pose proof (remaining_nonneg (n + start)%nat).
  assert (sum n s <= sum (S (n + start)) s) by (apply sum_prefix_le; auto; lia). unfold remaining in *. lra.
Qed.

Lemma tail_recursion n : 0 < e (S n + start) -> C * e (S n + start) ^^ (2 * θ) <= e (n + start) - e (S n + start).
Proof. rewrite Cbar_by_κ. apply (error_recursion e s _ _ _ C1_positive κ_pos e_falls), calm. lia. Qed.

Let tail n := e (n + start).
Let tail_nonneg n : 0 <= tail n := e_nonneg _.
Let tail_monotone n : tail (S n) <= tail n := e_monotone _ _ (Nat.le_succ_diag_r _).

Lemma finite_error n : θ = 0 -> tail n <= Rmax 0 (e start - C * INR n).
Proof. exact (finite_rate tail C θ Cbar_pos tail_nonneg tail_recursion n). Qed.

Lemma linear_error n : θ <= / 2 -> tail n <= linear_bound θ C (e start) (INR n).
Proof. exact (linear_rate tail C θ Cbar_pos tail_nonneg tail_monotone tail_recursion n). Qed.

Lemma sublinear_error n : / 2 < θ -> tail n <= sublinear_base θ C (e start) (INR n) ^^ (- / (2 * θ - 1)).
Proof. exact (sublinear_rate tail C θ Cbar_pos tail_nonneg tail_monotone tail_recursion n). Qed.

Lemma rate_C_pos : 0 < rate_C θ C (C1 c).
Proof.
  pose proof Cbar_pos. apply Rplus_lt_le_0_compat, sqrt_pos.
  apply Rdiv_lt_0_compat, Rmult_lt_0_compat, sqrt_lt_R0; nra.
Qed.

Lemma distance_by_error p bound n : p <= / 2 -> p <= 1 - θ -> root p (tail n) <= bound ->
  distance (u (S (S (n + start)))) v <= rate_C θ C (C1 c) * bound.
Proof.
  intros below_half below_power small. eapply Rle_trans; [apply distance_le_remaining; lia|].
  eapply Rle_trans; [|apply Rmult_le_compat_l, small; apply Rlt_le, rate_C_pos]. rewrite Cbar_by_κ.
  apply (potential_by_error e s _ _ _ C1_positive κ_pos θ_range e_nonneg s_nonneg e_falls); auto. apply calm. lia.
Qed.

Lemma linear_distance n : θ <= / 2 ->
  distance (u (S (S (n + start)))) v <=
  rate_C θ C (C1 c) * (sqrt (e start) * (1 + C * e start ^^ (2 * θ - 1)) ^^ (- INR n / 2)).
Proof.
  intros small. apply (distance_by_error (/ 2)); try lra. rewrite root_half by apply tail_nonneg.
  unfold Rdiv. rewrite <- Rpower_mult, Rpower_sqrt, <- sqrt_mult_alt by auto using power_pos.
  now apply sqrt_le_1_alt, linear_error.
Qed.

Lemma sublinear_distance n : / 2 < θ ->
  distance (u (S (S (n + start)))) v <=
  rate_C θ C (C1 c) * sublinear_base θ C (e start) (INR n) ^^ (- ((1 - θ) / (2 * θ - 1))).
Proof.
  intros large. apply (distance_by_error (1 - θ)); try lra.
  replace (- ((1 - θ) / (2 * θ - 1))) with (- / (2 * θ - 1) * (1 - θ)) by (field; lra).
  rewrite <- Rpower_mult. apply root_le_power; [lra | now apply sublinear_error].
Qed.
End Tail.

Lemma whole_sequence_converges : converges u v.
Proof.
  destruct run_settles as [start calm]. apply (is_lim_seq_incr_n _ (S start)).
  apply (limit_squeeze _ _ _ (proj1 (is_lim_seq_incr_n _ start _) remaining_vanishes)). intros k.
  rewrite Rminus_0_r, Rabs_pos_eq, Nat.add_succ_r by apply distance_nonneg.
  apply (distance_le_remaining start calm). lia.
Qed.

(** The length of a step of w is at most that of two steps of u. *)
Lemma finite_length : summable (fun k =>
  sqrt (distance (u (S k)) (u (S (S k))) ^ 2 + sqnorm nX (Δz (u k) (u (S k))) + sqnorm nΛ (Δλ (u k) (u (S k))))).
Proof.
  destruct run_settles as [start calm]. exists (2 * (sum (S start) s + remaining start)). intros n.
  pose proof (path_bounded start calm n). pose proof (path_bounded start calm (S n)) as longer.
  rewrite (sum_first n) in longer. pose proof (s_nonneg O).
  apply Rle_trans with (∑ k < n, s (S k) + sum n s); [|lra]. termwise n as k Hk.
  pose proof (s_nonneg k). pose proof (s_nonneg (S k)). apply sqrt_le_of_square; [lra|].
  pose proof (distance_squared (u k) (u (S k))). pose proof (sqnorm_nonneg 1 (Δx (u k) (u (S k)))). unfold s in *. nra.
Qed.

Lemma finitely_many_steps : θ = 0 -> eventually (fun k => error u v k = 0 /\ distance (u k) v = 0).
Proof.
  intros flat. destruct run_settles as [start calm]. pose proof Cbar_pos as C_pos.
  destruct (nfloor_ex (e start / C)) as [n [_ enough]]; [now apply Rle_mult_inv_pos|].
  rewrite <- S_INR in enough. apply Rlt_div_l in enough; [|assumption]. set (N := S n) in enough.
  assert (zero : forall k, (N + start <= k)%nat -> e k = 0).
  { intros k later. pose proof (finite_error start calm N flat) as bound. rewrite Rmax_left in bound by lra.
    pose proof (e_monotone _ _ later). pose proof (e_nonneg k). cbv beta in bound. lra. }
  exists (S (S (N + start))). intros k later. replace k with (S (S (k - 2 - start + start))) by lia. split.
  - apply zero. lia.
  - apply Rle_antisym; [|apply distance_nonneg]. rewrite <- (Rmult_0_r (rate_C θ C (C1 c))).
    apply (distance_by_error start calm (/ 2)); try lra. rewrite zero, root_half, sqrt_0 by (lia || lra). lra.
Qed.

(** Two successive iterates near the limit make the second a KKT point. *)
Lemma KKT_by_distance k Φ : distance (u k) v <= Φ -> distance (u (S k)) v <= Φ ->
  KKT (τ / ρ * norm nΛ (λ v) + C_KKT nB nQ 1 * Φ) (u (S k)).
Proof.
  intros old new. destruct limit_point as (φ & grows & close).
  destruct (limit_is_stationary u _ ω c running no_errors_are_summable φ v grows close) as (_ & _ & <-).
  pose proof (norm_nonneg nΛ (residual v)). pose proof (distance_nonneg (u k) v).
  assert (short : 0 <= norm nX (Δz (u k) (u (S k))) <= 2 * Φ).
  { split; [apply norm_nonneg|]. pose proof (blocks_le_distance (u k) (u (S k))).
    pose proof (distance_triangle (u k) v (u (S k))) as triangle. rewrite (distance_comm v) in triangle. lra. }
  assert (2 * (ρ * nAB) <= C_KKT nB nQ 1 /\ 2 * (γ * nQ) <= C_KKT nB nQ 1 /\ 1 + nB <= C_KKT nB nQ 1)
    as (in_x & in_z & in_r) by (unfold C_KKT, Rmax; repeat destruct Rle_dec; lra).
  pose proof norms as (nB_nonneg & B_norm & nQ_nonneg & _).
  split; [apply (steps k) | split; [|split]].
  - apply (stationary_weaken _ _ _ _ _ (kkt_x_bound _ _ _ (steps k))).
    assert (0 <= ρ * nAB) by (apply Rmult_le_pos; [apply Rlt_le, ρ_pos | apply sqrt_pos]). nra.
  - apply (stationary_weaken _ _ _ _ _ (kkt_z_bound _ _ _ _ _ (steps k) norms)).
    pose proof (Rmult_le_pos _ _ γ_nonneg nQ_nonneg). nra.
  - rewrite distance_comm in new. destruct (blocks_le_distance v (u (S k))) as (near_x & near_z & _).
    replace (residual (u (S k))) with (residual v ⊕ (A (Δx v (u (S k))) ⊕ (- (1)) ⊙ B (Δz v (u (S k)))))
      by (unfold residual, Δx, Δz; rewrite A_minus, B_minus; matrix_ext i j; ring).
    apply norm_plus_le; [lra|]. apply Rle_trans with (Φ + 1 * (nB * Φ)); [|nra]. apply norm_plus_le.
    + unfold norm in *. rewrite A_isometry. lra.
    + apply norm_neg_scale_le; [lra|]. eapply Rle_trans; [apply B_norm | nra].
Qed.

Lemma KKT_threshold start n excess : settled start -> / 2 < θ -> 0 < excess ->
  ((C_KKT nB nQ (rate_C θ C (C1 c)) / excess) ^^ ((2 * θ - 1) / (1 - θ)) - e start ^^ (1 - 2 * θ))
    / rate_μ θ C (e start) <= INR n ->
  KKT (τ / ρ * norm nΛ (λ v) + excess) (u (S (S (S (n + start))))).
Proof.
  intros calm large excess_pos late. pose proof (rate_μ_pos θ C (e start) large Cbar_pos) as μ_pos.
  apply Rle_div_l in late; [|assumption]. pose proof rate_C_pos as C_pos. set (K := C_KKT nB nQ 1).
  assert (K_pos : 0 < K).
  { unfold K, C_KKT. rewrite Rmult_1_l. eapply Rlt_le_trans; [|apply Rmax_r]. destruct norms. lra. }
  replace (C_KKT nB nQ _) with (rate_C θ C (C1 c) * K) in late by (unfold K, C_KKT; ring).
  set (ratio := rate_C θ C (C1 c) * K / excess) in *. assert (0 < ratio) by (apply Rdiv_lt_0_compat; nra).
  assert (near : forall m, INR n <= INR m -> distance (u (S (S (m + start)))) v <= excess / K).
  { intros m later. eapply Rle_trans; [now apply sublinear_distance|].
    replace (excess / K) with (rate_C θ C (C1 c) * (ratio ^^ ((2 * θ - 1) / (1 - θ))) ^^ (- ((1 - θ) / (2 * θ - 1)))).
    - apply Rmult_le_compat_l, power_antitone; [lra | | split; [apply power_pos | unfold sublinear_base; nra]].
      pose proof (Rdiv_lt_0_compat (1 - θ) (2 * θ - 1)). lra.
    - rewrite Rpower_mult. replace ((2 * θ - 1) / (1 - θ) * _) with (- (1)) by (field; lra).
      rewrite Rpower_Ropp, Rpower_1 by assumption. unfold ratio. field. lra. }
  replace excess with (K * (excess / K)) by (field; lra).
  apply KKT_by_distance; [apply near | apply (near (S n)); rewrite S_INR]; lra.
Qed.
End Rates.
