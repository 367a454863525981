(** The curvature of F⁰ and H⁰, and a lower bound on their sum.

    The gap between a sum of a ln a and its tangent is a sum of divergences a ln(a/c) - a + c. For H⁰ the gap is
    I - βN, where I is the divergence of the rows P(u|x) and N that of the rows P(u|y). The log-sum inequality gives
    N ≤ I, so the gap is at least -(β-1)N, and N is at most quadratic where P(u|y) stays away from zero. *)
From Ppib Require Export Matrices.

Definition divergence (a c : R) : R := a * ln a - c * ln c - (ln c + 1) * (a - c).

(** A function whose slope points away from c is least at c. *)
Lemma least_at_centre (f f' : R -> R) a c :
  (forall t, Rmin c a <= t <= Rmax c a -> is_derive f t (f' t) /\ 0 <= f' t * (a - c)) -> f c <= f a.
Proof.
  intros slope. destruct (MVT_gen f c a f') as (t & between & mean).
  - intros t inside. apply slope. cbv zeta in inside. lra.
  - intros t inside. apply continuity_pt_filterlim, (ex_derive_continuous f). eexists. now apply slope.
  - destruct (slope t between). lra.
Qed.

Lemma divergence_lower a c : 0 < a <= 1 -> 0 < c <= 1 -> (a - c) ^ 2 / 2 <= divergence a c.
Proof.
  intros Ha Hc. set (f t := divergence t c - (t - c) ^ 2 / 2).
  enough (f c <= f a) by (unfold f, divergence in *; lra).
  apply (least_at_centre f (fun t => ln t - ln c - (t - c))). intros t between.
  assert (Ht : 0 < t <= 1) by (revert between; unfold Rmin, Rmax; destruct Rle_dec; lra). split.
  - unfold f, divergence. auto_derive; [lra | field; lra].
  - pose proof (ln_tangent t c (proj1 Ht) (proj1 Hc)). pose proof (ln_tangent c t (proj1 Hc) (proj1 Ht)).
    revert between. unfold Rmin, Rmax. destruct Rle_dec; intros between.
    + assert (0 <= ln t - ln c) by nra. assert (t - c <= ln t - ln c) by nra. nra.
    + assert (ln t - ln c <= 0) by nra. assert (ln t - ln c <= t - c) by nra. nra.
Qed.

Lemma divergence_upper m a c : 0 < m -> m <= a -> m <= c -> 2 * m * divergence a c <= (a - c) ^ 2.
Proof.
  intros Hm Ha Hc. set (f t := (t - c) ^ 2 / 2 - m * divergence t c).
  enough (f c <= f a) by (unfold f, divergence in *; lra).
  apply (least_at_centre f (fun t => t - c - m * (ln t - ln c))). intros t between.
  assert (Ht : m <= t) by (revert between; unfold Rmin, Rmax; destruct Rle_dec; lra). split.
  - unfold f, divergence. auto_derive; [lra | field; lra].
  - pose proof (ln_tangent t c ltac:(lra) ltac:(lra)). pose proof (ln_tangent c t ltac:(lra) ltac:(lra)).
    revert between. unfold Rmin, Rmax. destruct Rle_dec; intros between.
    + assert (0 <= ln t - ln c) by nra. assert (m * (ln t - ln c) <= t - c) by nra. nra.
    + assert (ln t - ln c <= 0) by nra. assert (t - c <= m * (ln t - ln c)) by nra. nra.
Qed.

Lemma mean_lower_bound n w f m : distribution n w -> (forall i, (i < n)%nat -> m <= f i) -> m <= ∑ i < n, w i * f i.
Proof.
  intros [nonneg one] above. rewrite <- (Rmult_1_l m), <- one. termwise n as i Hi. apply Rmult_le_compat_l; auto.
Qed.

Lemma positive_lower_bound n f :
  (forall i, (i < n)%nat -> exists m, 0 < m /\ f i m) -> (forall i m m', m' <= m -> f i m -> f i m') ->
  exists m, 0 < m /\ forall i, (i < n)%nat -> f i m.
Proof.
  intros each smaller. induction n as [|n IH]; [exists 1; split; [lra | lia]|].
  destruct IH as (m & m_pos & earlier); [auto|]. destruct (each n) as (m' & m'_pos & last); [lia|].
  exists (Rmin m m'). split; [now apply Rmin_pos|]. intros i Hi.
  destruct (Nat.eq_dec i n) as [-> | other]; [apply (smaller n m') | apply (smaller i m), earlier];
    auto using Rmin_l, Rmin_r; lia.
Qed.

Lemma log_sum n (w a c : nat -> R) : (forall i, (i < n)%nat -> 0 <= w i /\ 0 < a i /\ 0 < c i) ->
  0 < ∑ i < n, w i * a i -> 0 < ∑ i < n, w i * c i ->
  divergence (∑ i < n, w i * a i) (∑ i < n, w i * c i) <= ∑ i < n, w i * divergence (a i) (c i).
Proof.
  intros signs Ha Hc. remember ((∑ i < n, w i * a i) / (∑ i < n, w i * c i)) as ratio eqn:quotient.
  assert (ratio_pos : 0 < ratio) by (subst; now apply Rdiv_lt_0_compat).
  replace (divergence _ _) with (ln ratio * (∑ i < n, w i * a i) + (1 - ratio) * (∑ i < n, w i * c i))
    by (subst; unfold divergence; rewrite ln_quotient by assumption; field; lra).
  termwise n as i Hi. destruct (signs i Hi) as (weight & a_pos & c_pos).
  pose proof (ln_tangent (ratio * c i) (a i) ltac:(nra) a_pos) as tangent. rewrite ln_mult in tangent by assumption.
  unfold divergence. nra.
Qed.

Section Curvature.
Context {setting : Setting} {valid : Valid}.

(** The derivative of minus a conditional entropy, at c along h. *)
Definition slope n (w : nat -> R) (c h : matrix) : R := total n (fun i j => w i * ((ln (c i j) + 1) * h i j)).
Definition mean_divergence n (w : nat -> R) (a c : matrix) : R := total n (fun i j => w i * divergence (a i j) (c i j)).

Lemma conditional_entropy_as_total n w c :
  conditional_entropy n nU w c = - total n (fun i j => w i * (c i j * ln (c i j))).
Proof. unfold conditional_entropy, entropy, total. termwise n as i Hi. termwise nU as j Hj. ring. Qed.

Lemma F₀_as_total a : F₀ a = (β - 1) * total 1 (fun i j => a i j * ln (a i j)).
Proof. unfold F₀, entropy, total. simpl. ring. Qed.

Lemma pU_given_Y_minus a c : pU_given_Y (a ⊖ c) = pU_given_Y a ⊖ pU_given_Y c.
Proof. matrix_ext y j. unfold pU_given_Y. termwise nX as i Hi. ring. Qed.

Lemma grad_H₀_as_slopes c h :
  dot nX (grad_H₀ c) h = slope nX pX c h - β * slope nY pY (pU_given_Y c) (pU_given_Y h).
Proof.
  replace (slope nY _ _ _) with (dot nY (fun y j => ln (pU_given_Y c y j) + 1) (pYU h))
    by (unfold slope; entrywise; rewrite (pYU_factors joint) by assumption; ring).
  unfold pYU. rewrite <- mixture_adjoint. unfold slope. entrywise. unfold grad_H₀. ring.
Qed.

Lemma pU_given_Y_lower_bound m a y j :
  (y < nY)%nat -> 0 < pY y -> (forall i, (i < nX)%nat -> m <= a i j) -> m <= pU_given_Y a y j.
Proof. intros. apply mean_lower_bound; auto using pX_given_Y_distribution, joint. Qed.

Lemma positive_has_floor n a :
  positive n a -> exists m, 0 < m /\ forall i, (i < n)%nat -> forall j, (j < nU)%nat -> m <= a i j.
Proof.
  intros pos. apply (positive_lower_bound n (fun i m => forall j, (j < nU)%nat -> m <= a i j)).
  - intros i Hi. apply (positive_lower_bound nU (fun j m => m <= a i j)); [|intros; lra].
    intros j Hj. exists (a i j). auto using Rle_refl.
  - intros i m m' smaller above j Hj. specialize (above j Hj). lra.
Qed.

Lemma pU_given_Y_positive a y j : positive nX a -> (y < nY)%nat -> (j < nU)%nat -> pY y = 0 \/ 0 < pU_given_Y a y j.
Proof.
  intros pos Hy Hj. destruct (pY_nonneg joint y Hy) as [occurs | never]; [right | now left].
  destruct (positive_has_floor nX a pos) as (m & m_pos & above).
  apply Rlt_le_trans with m; auto using pU_given_Y_lower_bound.
Qed.

(** Averaging over y the means over x given y. *)
Lemma mean_over_targets f : total nY (fun y j => pY y * pU_given_Y f y j) = total nX (fun i j => pX i * f i j).
Proof.
  unfold total. rewrite (sum_swap nY), (sum_swap nX). apply sum_ext. intros j _. fold (pU f j).
  rewrite <- pU_by_targets. apply sum_ext. intros. symmetry. now apply (pYU_factors joint).
Qed.

Lemma F₀_strongly_convex a c : 1 <= β -> admissible 1 a -> admissible 1 c ->
  F₀ c + dot 1 (grad_F₀ c) (a ⊖ c) + μ / 2 * sqnorm 1 (a ⊖ c) <= F₀ a.
Proof.
  intros large [a_floored a_pos] [c_floored c_pos]. rewrite !F₀_as_total. entrywise. unfold grad_F₀, μ.
  assert (lower : (a i j - c i j) ^ 2 / 2 <= divergence (a i j) (c i j)).
  { apply divergence_lower; split; auto; now apply (floored_entry 1). }
  unfold divergence in lower. nra.
Qed.

Lemma H₀_tangent_gap a c : H₀ a - H₀ c - dot nX (grad_H₀ c) (a ⊖ c) =
  mean_divergence nX pX a c - β * mean_divergence nY pY (pU_given_Y a) (pU_given_Y c).
Proof.
  assert (gap : forall n w a c, mean_divergence n w a c =
            conditional_entropy n nU w c - conditional_entropy n nU w a - slope n w c (a ⊖ c)).
  { intros. rewrite !conditional_entropy_as_total. unfold mean_divergence, slope, divergence. entrywise. ring. }
  rewrite !gap, grad_H₀_as_slopes, pU_given_Y_minus. unfold H₀. ring.
Qed.

Lemma divergence_processing a c : positive nX a -> positive nX c ->
  mean_divergence nY pY (pU_given_Y a) (pU_given_Y c) <= mean_divergence nX pX a c.
Proof.
  intros a_pos c_pos. unfold mean_divergence. rewrite <- (mean_over_targets (fun i j => divergence (a i j) (c i j))).
  entrywise as y j Hy Hj. destruct (pY_nonneg joint y Hy) as [occurs | <-]; [|lra].
  destruct (pU_given_Y_positive a y j), (pU_given_Y_positive c y j); auto; try lra.
  apply Rmult_le_compat_l, log_sum; auto; [lra|].
  intros i Hi. repeat split; auto. now apply (pX_given_Y_distribution joint).
Qed.

(** No P(u|y) is below m. *)
Definition decoder_above (m : R) (a : matrix) : Prop :=
  forall y j, (y < nY)%nat -> (j < nU)%nat -> 0 < pY y -> m <= pU_given_Y a y j.

Lemma divergence_quadratic m a c : 0 < m -> decoder_above m a -> decoder_above m c ->
  2 * m * mean_divergence nY pY (pU_given_Y a) (pU_given_Y c) <= dot nX (D (a ⊖ c)) (a ⊖ c).
Proof.
  intros m_pos a_above c_above.
  replace (dot _ _ _) with (total nX (fun i j => pX i * (a ⊖ c) i j ^ 2)) by (entrywise; unfold D; ring).
  rewrite <- (mean_over_targets (fun i j => (a ⊖ c) i j ^ 2)). unfold mean_divergence. rewrite total_scale.
  apply total_le. intros y j Hy Hj. destruct (pY_nonneg joint y Hy) as [occurs | <-]; [|lra].
  destruct (pX_given_Y_distribution joint y Hy occurs) as [nonneg one].
  assert (jensen : pU_given_Y (a ⊖ c) y j ^ 2 <= pU_given_Y (fun i j => (a ⊖ c) i j ^ 2) y j).
  { pose proof (weighted_cauchy_schwarz nX _ (fun _ => 1) (fun i => (a ⊖ c) i j) nonneg) as bound. cbv beta in bound.
    rewrite <- (sum_scale_right nX (1 ^ 2)), one, pow1, !Rmult_1_l in bound.
    erewrite (sum_ext nX) in bound by (intros; now rewrite Rmult_1_l). exact bound. }
  rewrite pU_given_Y_minus in jensen. unfold minus at 1 in jensen.
  pose proof (divergence_upper m _ _ m_pos (a_above y j Hy Hj occurs) (c_above y j Hy Hj occurs)). nra.
Qed.

Lemma H₀_weakly_convex m a c : 1 <= β -> 0 < m -> positive nX a -> positive nX c ->
  decoder_above m a -> decoder_above m c ->
  H₀ c + dot nX (grad_H₀ c) (a ⊖ c) - W ((β - 1) / m) (a ⊖ c) / 2 <= H₀ a.
Proof.
  intros large m_pos a_pos c_pos a_above c_above. pose proof (H₀_tangent_gap a c).
  pose proof (divergence_processing a c a_pos c_pos).
  pose proof (divergence_quadratic m a c m_pos a_above c_above) as quadratic.
  apply (Rmult_le_compat_l ((β - 1) / m)) in quadratic; [|apply Rle_mult_inv_pos; lra].
  rewrite <- Rmult_assoc in quadratic. replace ((β - 1) / m * (2 * m)) with (2 * (β - 1)) in quadratic by (field; lra).
  unfold W. lra.
Qed.

Lemma modulus_in_advance m a c : 1 <= β -> 0 < m -> positive nX a -> positive nX c ->
  decoder_above m a -> decoder_above m c -> modulus ((β - 1) / m) a c.
Proof.
  intros large m_pos a_pos c_pos a_above c_above.
  pose proof (H₀_weakly_convex m c a large m_pos c_pos a_pos c_above a_above) as forward.
  pose proof (H₀_weakly_convex m a c large m_pos a_pos c_pos a_above c_above) as backward.
  replace (W _ (a ⊖ c)) with (W ((β - 1) / m) (c ⊖ a)) in backward by (unfold W; entrywise; unfold D; ring).
  rewrite dot_reverse in backward. unfold modulus, secant_gap, tangent_gap. rewrite dot_minus. lra.
Qed.

Lemma modulus_of_floor a c : 1 <= β -> 0 < ε -> floored nX a -> floored nX c -> modulus ((β - 1) / ε) a c.
Proof.
  intros large floor a_floored c_floored.
  assert (above : forall e, floored nX e -> decoder_above ε e).
  { intros e inside y j Hy Hj occurs. apply pU_given_Y_lower_bound; auto. intros. now apply inside. }
  apply modulus_in_advance; auto; now apply floored_admissible.
Qed.

Lemma modulus_exists a c : 1 <= β -> positive nX a -> positive nX c -> exists ω, modulus ω a c.
Proof.
  intros large a_pos c_pos. destruct (positive_has_floor nX a a_pos) as (m & m_pos & a_above).
  destruct (positive_has_floor nX c c_pos) as (m' & m'_pos & c_above).
  exists ((β - 1) / Rmin m m'). apply modulus_in_advance; auto using Rmin_pos; intros y j Hy Hj occurs.
  - apply Rle_trans with m; auto using Rmin_l, pU_given_Y_lower_bound.
  - apply Rle_trans with m'; auto using Rmin_r, pU_given_Y_lower_bound.
Qed.

Lemma own_modulus_is_least a c : 1 <= β -> positive nX a -> positive nX c ->
  0 <= own_modulus a c /\ modulus (own_modulus a c) a c /\ forall ω, 0 <= ω -> modulus ω a c -> own_modulus a c <= ω.
Proof.
  intros large a_pos c_pos. destruct (modulus_exists a c large a_pos c_pos) as [some works]. revert works.
  unfold own_modulus, modulus, W. rewrite Rmult_1_l. destruct (D_nonneg (c ⊖ a)) as [moved | <-]; intros works.
  - set (size := dot nX _ _) in *. set (gap := Rmax 0 _).
    replace (gap / size * size) with gap by (field; lra). repeat split.
    + apply Rle_mult_inv_pos; [apply Rmax_l | assumption].
    + eapply Rle_trans; [apply Rmax_l | apply Rmax_r].
    + eapply Rle_trans; [apply Rmax_r | apply Rmax_r].
    + intros ω nonneg [secant tangent]. apply Rle_div_l; [assumption|]. repeat apply Rmax_lub; nra.
  - unfold Rdiv. rewrite Rinv_0. repeat split; intros; lra.
Qed.

Lemma objective_lower_bound u : 1 <= β -> in_domain u -> (1 - β) * ln (INR nU) <= objective u.
Proof.
  intros large [[x_floored _] [z_floored z_pos]].
  pose proof (entropy_le_ln nU _ (floored_channel 1 _ x_floored O Nat.lt_0_1)).
  pose proof (floored_channel nX _ z_floored) as rows.
  assert (0 <= conditional_entropy nX nU pX (z u)).
  { apply sum_nonneg. intros. apply Rmult_le_pos; auto using pX_nonneg, joint, entropy_nonneg. }
  (* H(U|X) ≤ H(U|Y) is data processing, against the matrix of ones. *)
  assert (conditional_entropy nX nU pX (z u) <= conditional_entropy nY nU pY (pU_given_Y (z u))).
  { pose proof (divergence_processing (z u) (fun _ _ => 1) z_pos (fun _ _ _ _ => Rlt_0_1)) as processing.
    pose proof (mean_over_targets (z u)) as mass. pose proof (mean_over_targets (fun _ _ => 1)) as ones.
    rewrite !conditional_entropy_as_total.
    replace (mean_divergence nX _ _ _) with (total nX (fun i j => pX i * (z u i j * ln (z u i j)))
      - total nX (fun i j => pX i * z u i j) + total nX (fun i j => pX i * 1)) in processing
      by (unfold mean_divergence, divergence; entrywise; rewrite ln_1; ring).
    replace (mean_divergence nY _ _ _) with
      (total nY (fun y j => pY y * (pU_given_Y (z u) y j * ln (pU_given_Y (z u) y j)))
       - total nY (fun y j => pY y * pU_given_Y (z u) y j)
       + total nY (fun y j => pY y * pU_given_Y (fun _ _ => 1) y j)) in processing; [lra|].
    unfold mean_divergence, divergence. entrywise as y j Hy Hj.
    destruct (pY_nonneg joint y Hy) as [occurs | <-]; [|ring].
    replace (pU_given_Y (fun _ _ => 1) y j) with 1; [rewrite ln_1; ring|].
    unfold pU_given_Y. rewrite <- sum_scale_right, (proj2 (pX_given_Y_distribution joint y Hy occurs)). ring. }
  unfold objective, F₀, H₀. nra.
Qed.
End Curvature.
