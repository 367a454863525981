(** The Kurdyka-Łojasiewicz argument, for two real sequences: the errors e and the lengths s of the steps.

    As e ↦ e^(1-θ) is concave, the potential s + c e^(1-θ) falls by at least the length of the next step. So it
    bounds all the path that remains. The rates come from the recursion of Lemma 6 alone. *)
From Ppib Require Export Sequences.

Lemma power_pos a p : 0 < a ^^ p.
Proof. apply exp_pos. Qed.

Lemma power_antitone a c p : p <= 0 -> 0 < a <= c -> c ^^ p <= a ^^ p.
Proof.
  intros negative order. replace p with (- - p) by ring. rewrite !(Rpower_Ropp _ (- p)).
  apply Rinv_le_contravar; [apply power_pos | apply Rle_Rpower_l; lra].
Qed.

Lemma power_successor a p : 0 < a -> a ^^ (p + 1) = a ^^ p * a.
Proof. intros. now rewrite Rpower_plus, Rpower_1. Qed.

Lemma geometric_mean_le a c θ : 0 < a -> 0 < c -> 0 <= θ <= 1 -> a ^^ θ * c ^^ (1 - θ) <= θ * a + (1 - θ) * c.
Proof.
  intros a_pos c_pos range. unfold Rpower. rewrite <- exp_plus. set (m := θ * ln a + (1 - θ) * ln c).
  pose proof (ln_tangent a (exp m) a_pos (exp_pos m)) as at_a.
  pose proof (ln_tangent c (exp m) c_pos (exp_pos m)) as at_c.
  rewrite ln_exp in at_a, at_c. set (mean := exp m) in *. unfold m in at_a, at_c. nra.
Qed.

(** The power that is 0 at 0. Coq's own is 1 there. *)
Definition root (p a : R) : R := if Rlt_dec 0 a then a ^^ p else 0.

Lemma root_nonneg p a : 0 <= root p a.
Proof. unfold root. destruct Rlt_dec; [apply Rlt_le, power_pos | lra]. Qed.

Lemma root_le_power p a c : 0 <= p -> a <= c -> root p a <= c ^^ p.
Proof. intros. unfold root. destruct Rlt_dec; [now apply Rle_Rpower_l | apply Rlt_le, power_pos]. Qed.

Lemma root_monotone p a c : 0 <= p -> a <= c -> root p a <= root p c.
Proof.
  intros. unfold root at 2. destruct Rlt_dec; [now apply root_le_power|]. unfold root. destruct Rlt_dec; lra.
Qed.

Lemma root_of_small p p' a : p' <= p -> a <= 1 -> root p a <= root p' a.
Proof.
  intros order small. unfold root. destruct Rlt_dec as [pos|]; [|lra].
  pose proof (ln_le a 1 pos small) as negative. rewrite ln_1 in negative. apply Rnot_lt_le. intros above.
  apply exp_lt_inv in above. nra.
Qed.

Lemma root_half a : 0 <= a -> root (/ 2) a = sqrt a.
Proof.
  intros nonneg. unfold root. destruct Rlt_dec; [now apply Rpower_sqrt|]. replace a with 0 by lra. now rewrite sqrt_0.
Qed.

Lemma root_vanishes p (e : nat -> R) : 0 < p -> is_lim_seq e 0 -> is_lim_seq (fun k => root p (e k)) 0.
Proof.
  intros p_pos small. apply limit_spec. intros δ δ_pos.
  destruct (limit_small e ((δ / 2) ^^ / p) small (power_pos _ _)) as [N late]. exists N. intros k Hk.
  rewrite Rminus_0_r, Rabs_pos_eq by apply root_nonneg.
  pose proof (root_le_power p _ _ (Rlt_le _ _ p_pos) (Rlt_le _ _ (late k Hk))) as bound.
  rewrite Rpower_mult, Rinv_l, Rpower_1 in bound; lra.
Qed.

Lemma root_concave θ a c : 0 <= θ < 1 -> 0 < a -> 0 <= c ->
  (1 - θ) * (a - c) <= a ^^ θ * (root (1 - θ) a - root (1 - θ) c).
Proof.
  intros range a_pos c_nonneg.
  assert (a ^^ θ * a ^^ (1 - θ) = a) by (rewrite <- Rpower_plus, Rplus_minus; now apply Rpower_1).
  unfold root. destruct (Rlt_dec 0 a); [|lra]. destruct (Rlt_dec 0 c) as [c_pos|]; [|nra].
  pose proof (geometric_mean_le a c θ a_pos c_pos ltac:(lra)). lra.
Qed.

Section Length.
Variables (e s : nat -> R) (C κ θ : R).
Hypotheses (C_pos : 0 < C) (κ_pos : 0 < κ) (θ_range : 0 <= θ < 1).
Hypotheses (e_nonneg : forall k, 0 <= e k) (s_nonneg : forall k, 0 <= s k).
Hypothesis falls : forall k, C * s (S k) ^ 2 <= e k - e (S k).

(** The KŁ inequality at step k, with Lemma 3 put in. *)
Definition steep (k : nat) : Prop := 0 < e k -> κ * e k ^^ θ <= s k.
Definition potential (k : nat) : R := s k + / ((1 - θ) * (C * κ)) * root (1 - θ) (e k).

Lemma price_pos : 0 < / ((1 - θ) * (C * κ)).
Proof. apply Rinv_0_lt_compat. repeat apply Rmult_lt_0_compat; lra. Qed.

Lemma potential_nonneg k : 0 <= potential k.
Proof.
  pose proof price_pos. pose proof (root_nonneg (1 - θ) (e k)). pose proof (s_nonneg k). unfold potential. nra.
Qed.

Lemma errors_fall k : e (S k) <= e k.
Proof. pose proof (falls k). pose proof (pow2_ge_0 (s (S k))). nra. Qed.

Lemma potential_falls k : steep k -> s (S k) + potential (S k) <= potential k.
Proof.
  intros KL. pose proof price_pos. pose proof (falls k). pose proof (e_nonneg (S k)). pose proof (s_nonneg k).
  unfold potential. set (price := / _) in *. destruct (e_nonneg k) as [pos | zero].
  - pose proof (root_concave θ _ _ θ_range pos (e_nonneg (S k))) as concave. specialize (KL pos).
    pose proof (power_pos (e k) θ). set (drop := root (1 - θ) (e k) - _) in *. set (t := κ * e k ^^ θ) in *.
    assert (t_pos : 0 < t) by (unfold t; nra).
    assert (s (S k) ^ 2 <= t * (price * drop)).
    { apply (Rmult_le_reg_l ((1 - θ) * C)); [nra|].
      replace ((1 - θ) * C * (t * _)) with (e k ^^ θ * drop) by (unfold t, price; field; lra). nra. }
    assert (2 * s (S k) <= t + price * drop); [|unfold drop in *; lra].
    apply (Rmult_le_reg_l t _ _ t_pos). pose proof (pow2_ge_0 (t - s (S k))). lra.
  - pose proof (errors_fall k). replace (e (S k)) with (e k) in * by lra.
    assert (s (S k) ^ 2 <= 0) by nra. assert (s (S k) = 0) by nra. lra.
Qed.

(** A run that comes near enough can never leave the neighbourhood in which the inequality holds. *)
Lemma stays_near (gap : nat -> R) δ start : (forall k, gap (S k) <= gap k + s (S k)) ->
  (forall k, (start <= k)%nat -> gap k < δ -> steep k) -> gap start + potential start < δ ->
  forall k, (start <= k)%nat -> steep k.
Proof.
  intros triangle near entered.
  assert (inside : forall k, (start <= k)%nat -> gap k + potential k < δ).
  { induction 1 as [|k later IH]; [assumption|]. pose proof (potential_nonneg k). pose proof (triangle k).
    pose proof (potential_falls k (near k later ltac:(lra))). lra. }
  intros k later. apply near; [assumption|]. pose proof (inside k later). pose proof (potential_nonneg k). lra.
Qed.

Lemma potential_by_error p k : e k <= 1 -> p <= / 2 -> p <= 1 - θ ->
  potential (S k) <= rate_C θ (C * κ ^ 2) C * root p (e k).
Proof.
  intros small below_half below_power. pose proof price_pos. pose proof (root_nonneg p (e k)).
  assert (s (S k) <= sqrt (3 / C) * root p (e k)).
  { eapply Rle_trans; [|apply Rmult_le_compat_l, (root_of_small (/ 2)); auto using sqrt_pos].
    rewrite root_half, <- sqrt_mult_alt, <- (sqrt_pow2 (s (S k))); auto; [|apply Rle_mult_inv_pos; lra].
    apply sqrt_le_1_alt, (Rmult_le_reg_l C _ _ C_pos). replace (C * (3 / C * e k)) with (3 * e k) by (field; lra).
    pose proof (falls k). pose proof (e_nonneg k). pose proof (e_nonneg (S k)). lra. }
  assert (root (1 - θ) (e (S k)) <= root p (e k)).
  { eapply Rle_trans; [apply root_monotone, errors_fall; lra | now apply root_of_small]. }
  unfold potential, rate_C. replace (C * (C * κ ^ 2)) with ((C * κ) ^ 2) by ring. rewrite sqrt_pow2 by nra.
  unfold Rdiv at 1. nra.
Qed.

Lemma error_recursion k : steep (S k) -> 0 < e (S k) -> C * κ ^ 2 * e (S k) ^^ (2 * θ) <= e k - e (S k).
Proof.
  intros KL pos. eapply Rle_trans; [|apply falls]. replace (2 * θ) with (θ + θ) by ring. rewrite Rpower_plus.
  assert ((κ * e (S k) ^^ θ) ^ 2 <= s (S k) ^ 2); [|nra].
  apply pow_incr. split; [pose proof (power_pos (e (S k)) θ); nra | auto].
Qed.
End Length.

Lemma rate_μ_pos θ C e0 : / 2 < θ -> 0 < C -> 0 < rate_μ θ C e0.
Proof. intros. apply Rdiv_lt_0_compat; [nra | apply power_pos]. Qed.

Lemma sublinear_base_pos θ C e0 n : / 2 < θ -> 0 < C -> 0 < sublinear_base θ C e0 (INR n).
Proof.
  intros large C_pos. pose proof (rate_μ_pos θ C e0 large C_pos). pose proof (pos_INR n).
  pose proof (power_pos e0 (1 - 2 * θ)). unfold sublinear_base. nra.
Qed.

Section Rates.
Variables (e : nat -> R) (C θ : R).
Hypotheses (C_pos : 0 < C) (e_nonneg : forall n, 0 <= e n) (monotone : forall n, e (S n) <= e n).
Hypothesis recursion : forall n, 0 < e (S n) -> C * e (S n) ^^ (2 * θ) <= e n - e (S n).

Lemma below_first n : e n <= e O.
Proof. induction n; [|specialize (monotone n)]; lra. Qed.

Lemma finite_rate n : θ = 0 -> e n <= Rmax 0 (e O - C * INR n).
Proof.
  intros ->. induction n as [|n IH]; [simpl; rewrite Rmult_0_r, Rminus_0_r; apply Rmax_r|].
  destruct (e_nonneg (S n)) as [pos | <-]; [|apply Rmax_l]. specialize (recursion n pos).
  rewrite Rmult_0_r, Rpower_O in recursion by assumption. rewrite S_INR.
  revert IH. unfold Rmax. repeat destruct Rle_dec; lra.
Qed.

Lemma linear_rate n : θ <= / 2 -> e n <= linear_bound θ C (e O) (INR n).
Proof.
  intros small. unfold linear_bound. set (factor := 1 + _). pose proof (power_pos (e O) (2 * θ - 1)).
  assert (factor_pos : 0 < factor) by (unfold factor; nra).
  induction n as [|n IH]; [simpl; rewrite Ropp_0, Rpower_O; lra|].
  replace (- INR n) with (- INR (S n) + 1) in IH by (rewrite S_INR; ring). rewrite power_successor in IH by assumption.
  apply (Rmult_le_reg_r factor _ _ factor_pos). enough (e (S n) * factor <= e n) by lra.
  destruct (e_nonneg (S n)) as [pos | <-]; [|rewrite Rmult_0_l; auto]. specialize (recursion n pos).
  replace (2 * θ) with (2 * θ - 1 + 1) in recursion by ring. rewrite power_successor in recursion by assumption.
  assert (e O ^^ (2 * θ - 1) <= e (S n) ^^ (2 * θ - 1)) by (apply power_antitone; auto using below_first; lra).
  assert (0 < C * e (S n)) by nra. unfold factor. nra.
Qed.

(** Each step raises e^(1-2θ) by at least μ. *)
Lemma sublinear_step n : / 2 < θ -> 0 < e (S n) -> e n ^^ (1 - 2 * θ) + rate_μ θ C (e O) <= e (S n) ^^ (1 - 2 * θ).
Proof.
  intros large pos. specialize (recursion n pos). unfold rate_μ. set (a := 2 * θ - 1).
  replace (1 - 2 * θ) with (- a) by (unfold a; ring). replace (2 * θ) with (a + 1) in * by (unfold a; ring).
  assert (a_pos : 0 < a) by (unfold a; lra). clearbody a. rewrite power_successor in recursion by assumption.
  pose proof (power_pos (e (S n)) a) as small_pos. set (g := C * e (S n) ^^ a). assert (0 < g) by (unfold g; nra).
  pose proof (power_pos (1 + g) a) as growth_pos.
  assert (earlier : e n ^^ (- a) <= / e (S n) ^^ a * / (1 + g) ^^ a).
  { rewrite <- !Rpower_Ropp, Rpower_mult_distr by lra. apply power_antitone; [lra|]. split; [nra | unfold g; lra]. }
  assert (uniform : a * C / (1 + C * e O ^^ a) ^^ (a + 1) <= a * C / ((1 + g) ^^ a * (1 + g))).
  { rewrite <- power_successor by lra.
    apply Rmult_le_compat_l, Rinv_le_contravar, Rle_Rpower_l; auto using power_pos; try nra.
    assert (e (S n) ^^ a <= e O ^^ a) by (apply Rle_Rpower_l; auto using below_first; lra). unfold g in *. nra. }
  assert (bernoulli : 1 + g + a * g <= (1 + g) ^^ a * (1 + g)).
  { pose proof (exp_ineq1_le (a * ln (1 + g))) as convex. fold (Rpower (1 + g) a) in convex.
    pose proof (ln_tangent 1 (1 + g) Rlt_0_1 ltac:(lra)) as concave. rewrite ln_1 in concave. nra. }
  rewrite (Rpower_Ropp (e (S n))). eapply Rle_trans; [apply Rplus_le_compat; eassumption|].
  apply (le_by_difference _ _ (((1 + g) ^^ a * (1 + g) - (1 + g + a * g)) / (e (S n) ^^ a * ((1 + g) ^^ a * (1 + g))))).
  - replace (a * g) with (a * C * e (S n) ^^ a) by (unfold g; ring). field. lra.
  - apply Rle_mult_inv_pos; [lra | apply Rmult_lt_0_compat; nra].
Qed.

Lemma sublinear_rate n : / 2 < θ -> e n <= sublinear_base θ C (e O) (INR n) ^^ (- / (2 * θ - 1)).
Proof.
  intros large. destruct (e_nonneg n) as [pos | <-]; [|apply Rlt_le, power_pos].
  assert (grown : sublinear_base θ C (e O) (INR n) <= e n ^^ (1 - 2 * θ)).
  { unfold sublinear_base. induction n as [|n IH]; [simpl; lra|]. rewrite S_INR.
    pose proof (sublinear_step n large pos). specialize (IH (Rlt_le_trans _ _ _ pos (monotone n))). lra. }
  replace (e n) with ((e n ^^ (1 - 2 * θ)) ^^ (- / (2 * θ - 1))) at 1.
  - apply power_antitone; [|auto using sublinear_base_pos]. pose proof (Rinv_0_lt_compat (2 * θ - 1)). lra.
  - rewrite Rpower_mult. replace ((1 - 2 * θ) * - / (2 * θ - 1)) with 1 by (field; lra). now apply Rpower_1.
Qed.
End Rates.
