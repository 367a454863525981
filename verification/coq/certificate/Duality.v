(** The bounds of docs/certificate.md over the real numbers: data processing, and the dual bound. *)
From Ppib Require Export Requirements.

Section Source.
Context {source : Source} (joint : joint_distribution) (inputs_occur : forall x, (x < nX)%nat -> 0 < pX x).

(** P(Y) under a posterior w of X. *)
Definition prediction (w : nat -> R) (y : nat) : R := ∑ x < nX, w x * (pYX y x / pX x).

Lemma targets_given_input : channel nX nY (fun x y => pYX y x / pX x).
Proof.
  intros x Hx. specialize (inputs_occur x Hx). split.
  - intros. apply Rle_mult_inv_pos; auto using pYX_nonneg.
  - unfold Rdiv. rewrite <- sum_scale_right, pX_by_targets. field. lra.
Qed.

Lemma prediction_distribution w : distribution nX w -> distribution nY (prediction w).
Proof. apply (mixture_distribution nY _ w targets_given_input). Qed.

(** [level] is at least the logarithm of the sum in a leaf with the slope g and the multipliers lambda. *)
Definition normalises (beta : R) (a g lambda : nat -> R) (level : R) : Prop :=
  ∑ x < nX, exp (a x + (∑ y < nY, - (beta * g y) * (pYX y x / pX x))
    + (∑ s < nS, lambda s * (pSX s x / pX x)) - level) <= 1.

(** Some leaf is worth at least [least] at the prediction t. *)
Definition covered (G : Groups) (rule : Rule) (alpha beta : R) (a : nat -> R) (least : R) (t : nat -> R) : Prop :=
  exists g lambda level, admissible G rule alpha lambda /\ normalises beta a g (by_letter G lambda) level /\
    least <= beta * (∑ y < nY, (- (t y * ln (t y)) - g y * t y)) - level.

Lemma mean_of_pairing k (w coefficient : nat -> R) (feature : matrix) :
  ∑ x < nX, w x * (∑ i < k, coefficient i * feature i x) = ∑ i < k, coefficient i * (∑ x < nX, w x * feature i x).
Proof.
  rewrite (sum_ext nX _ _ (fun x _ => sum_scale _ _ _)), sum_swap. apply sum_ext. intros. termwise nX as x Hx. ring.
Qed.

Lemma posterior_bound beta a g lambda level w : distribution nX w -> normalises beta a g lambda level ->
  ∑ x < nX, w x * a x - beta * (∑ y < nY, g y * prediction w y)
    + (∑ s < nS, lambda s * (∑ x < nX, w x * (pSX s x / pX x))) - level <= - entropy nX w.
Proof.
  intros [signs one] small.
  replace (beta * _) with (- (∑ y < nY, - (beta * g y) * prediction w y)) by (termwise nY as y Hy; ring).
  unfold prediction. rewrite <- (mean_of_pairing nS w lambda (fun s x => pSX s x / pX x)).
  rewrite <- (mean_of_pairing nY w _ (fun y x => pYX y x / pX x)), <- (Rmult_1_l level), <- one.
  pose (targets x := ∑ y < nY, - (beta * g y) * (pYX y x / pX x)).
  pose (secrets x := ∑ s < nS, lambda s * (pSX s x / pX x)).
  eapply Rle_trans; [|eapply Rle_trans;
    [apply (gibbs nX w (fun _ => 1) (fun x => a x + targets x + secrets x - level))|]].
  - termwise nX as x Hx. unfold targets, secrets. lra.
  - intros x Hx. specialize (signs x Hx). lra.
  - rewrite <- sum_scale, one, Rmult_1_l. exact small.
  - unfold entropy. termwise nX as x Hx. replace (w x / 1) with (w x) by field. lra.
Qed.

Context (m : nat) (z : matrix) (rows : channel nX m z).

Lemma pXU_nonneg : nonneg nX m (pXU z).
Proof. intros x u Hx Hu. apply Rmult_le_pos; [now apply pX_nonneg | now apply rows]. Qed.

Lemma pYU_nonneg : nonneg nY m (pYU z).
Proof. intros y u Hy Hu. apply sum_nonneg. intros. apply Rmult_le_pos; [now apply pYX_nonneg | now apply rows]. Qed.

Lemma utility_nonneg : 0 <= utility m z.
Proof.
  unfold utility. rewrite information_by_columns. apply sum_nonneg. intros u Hu.
  apply column_information_nonneg; auto using pYU_nonneg. rewrite <- (pY_total joint). apply sum_ext. intros.
  now apply mixture_total.
Qed.

Lemma utility_le_rate : utility m z <= rate m z.
Proof.
  eapply Rle_trans; [|apply (data_processing _ _ _ _ _ pXU_nonneg targets_given_input)]. right.
  apply information_ext. intros. apply sum_ext. intros x Hx. specialize (inputs_occur x Hx). unfold pXU. field. lra.
Qed.

Lemma utility_le_information : utility m z <= mutual_information nX nY (fun x y => pYX y x).
Proof.
  eapply Rle_trans; [|apply (data_processing nX m nY _ z); [intros x y Hx Hy; now apply pYX_nonneg | exact rows]].
  right.
  unfold utility. rewrite information_symmetric. apply information_ext. intros. apply sum_ext. intros. ring.
Qed.

Lemma information_by_posteriors n p marginal : nonneg n m p ->
  (forall i, (i < n)%nat -> ∑ u < m, p i u = marginal i) -> (forall u, ∑ i < n, p i u = pU z u) ->
  mutual_information n m p = entropy n marginal - (∑ u < m, pU z u * entropy n (fun i => p i u / pU z u)).
Proof.
  intros signs by_row by_column. rewrite information_symmetric.
  apply (mutual_information_as_entropies m n _ (pU z) marginal (fun u i => p i u / pU z u)); auto.
  intros u i Hu Hi. split; [auto|]. rewrite <- by_column. symmetry. apply (sum_times_share n (fun i => p i u)); auto.
Qed.

Lemma symbol_bound G rule alpha beta a least cost u : (u < m)%nat -> 0 <= cost ->
  (forall lambda, admissible G rule alpha lambda -> - cost <= ∑ s < nS, by_letter G lambda s * pSU z s u) ->
  (forall w, distribution nX w -> covered G rule alpha beta a least (prediction w)) ->
  pU z u * least + (∑ x < nX, pX x * a x * z x u) - cost <=
  beta * (pU z u * entropy nY (fun y => pYU z y u / pU z u)) - pU z u * entropy nX (fun x => pXU z x u / pU z u).
Proof.
  intros Hu paid pays cover.
  assert (signs : forall x, (x < nX)%nat -> 0 <= pXU z x u) by (intros; now apply pXU_nonneg).
  assert (released : 0 <= pU z u) by now apply sum_nonneg. destruct released as [pos | zero].
  - set (w x := pXU z x u / pU z u).
    assert (posterior : distribution nX w).
    { split; [intros; apply Rle_mult_inv_pos; auto|]. unfold w, Rdiv. rewrite <- sum_scale_right.
      now apply Rinv_r, Rgt_not_eq. }
    assert (mean : forall f, ∑ x < nX, w x * (f x / pX x) = (∑ x < nX, f x * z x u) / pU z u).
    { intros f. unfold Rdiv at 2. termwise nX as x Hx. specialize (inputs_occur x Hx). unfold w, pXU. field. lra. }
    destruct (cover w posterior) as (g & lambda & level & allowed & normal & worth). specialize (pays lambda allowed).
    pose proof (posterior_bound _ _ _ _ _ w posterior normal) as bound. rewrite <- sum_minus, <- sum_opp in worth.
    rewrite (entropy_ext nY _ (prediction w)) by (intros; symmetry; apply mean).
    fold (entropy nY (prediction w)) in worth.
    replace (∑ x < nX, pX x * a x * z x u) with (pU z u * (∑ x < nX, w x * a x))
      by (termwise nX as x Hx; unfold w, pXU; field; lra).
    replace (∑ s < nS, by_letter G lambda s * pSU z s u)
      with (pU z u * (∑ s < nS, by_letter G lambda s * (∑ x < nX, w x * (pSX s x / pX x)))) in pays
      by (termwise nS as s Hs; rewrite mean; unfold pSU; field; lra).
    apply (Rmult_le_compat_l (pU z u)) in bound, worth; lra.
  - rewrite <- zero, sum_zero; [lra|]. intros x Hx.
    transitivity (a x * pXU z x u); [unfold pXU; ring|]. rewrite (term_of_zero_sum nX _ x signs zero Hx). ring.
Qed.

Theorem dual_bound G rule alpha beta a least : occur G -> 0 < alpha -> obeys G rule m z ->
  (forall w, distribution nX w -> covered G rule alpha beta a least (prediction w)) ->
  entropy nX pX - beta * entropy nY pY + (∑ x < nX, pX x * a x) + least - alpha * Q2R (budget_of rule)
  <= rate m z - beta * utility m z.
Proof.
  intros occurs price holds cover.
  destruct (symbol_costs joint m z rows G rule alpha occurs price holds) as (cost & total & each).
  pose proof (sum_le m _ _ (fun u Hu =>
    symbol_bound G rule alpha beta a least (cost u) u Hu (proj1 (each u Hu)) (proj2 (each u Hu)) cover)) as bound.
  rewrite <- !sum_minus, <- sum_plus, <- sum_scale, <- sum_scale_right in bound.
  unfold pU at 1 in bound. rewrite !mixture_total, (pX_total joint) in bound by assumption.
  unfold rate, utility.
  rewrite (information_by_posteriors nX _ pX pXU_nonneg), (information_by_posteriors nY _ pY pYU_nonneg);
    auto using pU_by_targets.
  - change (sum m (fun u => cost u)) with (sum m cost) in bound. lra.
  - intros. now apply mixture_total.
  - intros x Hx. unfold pXU. rewrite <- sum_scale, (proj2 (rows x Hx)). ring.
Qed.
End Source.
