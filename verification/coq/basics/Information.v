(** The marginals of a source, and the paper's split of I(X;U) - β I(U;Y) into entropies.
    Both informations are an entropy less a conditional entropy, by one lemma about any table. *)
From Ppib Require Export Sums.

Lemma ln_quotient a b : 0 < a -> 0 < b -> ln (a / b) = ln a - ln b.
Proof. intros. unfold Rdiv. rewrite ln_mult, ln_Rinv; auto using Rinv_0_lt_compat. Qed.

(** The tangent to ln at b lies above it. *)
Lemma ln_tangent a b : 0 < a -> 0 < b -> b * (ln a - ln b) <= a - b.
Proof.
  intros a_pos b_pos. pose proof (exp_ineq1_le (ln (a / b))) as tangent.
  rewrite exp_ln, ln_quotient in tangent by auto using Rdiv_lt_0_compat.
  replace (a - b) with (b * (a / b - 1)) by (field; lra). nra.
Qed.

Lemma entropy_ext n p q : (forall i, (i < n)%nat -> p i = q i) -> entropy n p = entropy n q.
Proof. intros same. unfold entropy. termwise n as i bound. now rewrite same. Qed.

Lemma distribution_le_1 n p i : distribution n p -> (i < n)%nat -> p i <= 1.
Proof. intros [nonneg <-]. now apply term_le_sum. Qed.

Lemma entropy_nonneg n p : distribution n p -> 0 <= entropy n p.
Proof.
  intros dist. unfold entropy. termwise n as i bound. pose proof (distribution_le_1 n p i dist bound).
  destruct (proj1 dist i bound) as [pos | <-]; [|lra].
  pose proof (ln_tangent (p i) 1 pos Rlt_0_1) as tangent. rewrite ln_1 in tangent. nra.
Qed.

Lemma entropy_le_ln n p : distribution n p -> entropy n p <= ln (INR n).
Proof.
  intros [nonneg one]. assert (size : 0 < INR n) by (destruct n; [simpl in one; lra | apply lt_0_INR; lia]).
  pose proof (Rinv_0_lt_compat _ size) as share.
  assert (gibbs : entropy n p - ln (INR n) * sum n p <= ∑ i < n, / INR n - sum n p).
  { unfold entropy. termwise n as i bound. destruct (nonneg i bound) as [pos | <-]; [|lra].
    pose proof (ln_tangent _ _ share pos) as tangent. rewrite ln_Rinv in tangent; lra. }
  rewrite one, sum_constant, Rinv_r in gibbs; lra.
Qed.

Lemma mutual_information_as_entropies n m (p : matrix) (weight marginal : nat -> R) (given : matrix) :
  (forall i j, (i < n)%nat -> (j < m)%nat -> 0 <= p i j /\ p i j = weight i * given i j) ->
  (forall i, (i < n)%nat -> ∑ j < m, p i j = weight i) ->
  (forall j, (j < m)%nat -> ∑ i < n, p i j = marginal j) ->
  mutual_information n m p = entropy m marginal - conditional_entropy n m weight given.
Proof.
  intros entries rows columns.
  assert (spread : entropy m marginal = ∑ i < n, ∑ j < m, - (p i j * ln (marginal j))).
  { rewrite sum_swap. unfold entropy. termwise m as j Hj. rewrite <- (columns j Hj) at 1. now termwise n as i Hi. }
  rewrite spread. unfold mutual_information, conditional_entropy. termwise n as i Hi.
  rewrite (rows i Hi). unfold entropy. termwise m as j Hj. rewrite (columns j Hj).
  destruct (entries i j Hi Hj) as [[pos | zero] product].
  - assert (p i j <= weight i).
    { rewrite <- rows by assumption. apply (term_le_sum m (p i)); auto. intros. now apply entries. }
    assert (p i j <= marginal j).
    { rewrite <- columns by assumption. apply (term_le_sum n (fun i => p i j)); auto. intros. now apply entries. }
    replace (p i j / (weight i * marginal j)) with (given i j / marginal j) by (rewrite product; field; lra).
    rewrite ln_quotient, product by nra. ring.
  - replace (weight i * - (given i j * ln (given i j))) with (- (p i j * ln (given i j))) by (rewrite product; ring).
    rewrite <- zero. ring.
Qed.

Section Source.
Context {source : Source} (joint : joint_distribution).

Lemma pSX_nonneg s x : (s < nS)%nat -> (x < nX)%nat -> 0 <= pSX s x.
Proof. intros. apply sum_nonneg. intros. now apply joint. Qed.

Lemma pYX_nonneg y x : (y < nY)%nat -> (x < nX)%nat -> 0 <= pYX y x.
Proof. intros. apply sum_nonneg. intros. now apply joint. Qed.

Lemma pX_nonneg x : (x < nX)%nat -> 0 <= pX x.
Proof. intros. apply sum_nonneg. auto using pSX_nonneg. Qed.

Lemma pY_nonneg y : (y < nY)%nat -> 0 <= pY y.
Proof. intros. apply sum_nonneg. auto using pYX_nonneg. Qed.

Lemma pX_by_targets x : ∑ y < nY, pYX y x = pX x.
Proof. apply sum_swap. Qed.

Lemma pX_total : ∑ x < nX, pX x = 1.
Proof. unfold pX. rewrite sum_swap. apply joint. Qed.

Lemma pY_total : ∑ y < nY, pY y = 1.
Proof. unfold pY. rewrite sum_swap, <- pX_total. apply sum_ext. intros. apply pX_by_targets. Qed.

Lemma pY_times_conditional y x : (y < nY)%nat -> (x < nX)%nat -> pY y * (pYX y x / pY y) = pYX y x.
Proof. intros. apply (sum_times_share nX (pYX y)); auto using pYX_nonneg. Qed.

Lemma pYU_factors z y u : (y < nY)%nat -> pYU z y u = pY y * pU_given_Y z y u.
Proof.
  intros. unfold pYU, pU_given_Y. rewrite sum_scale. apply sum_ext. intros.
  now rewrite <- Rmult_assoc, pY_times_conditional.
Qed.

Lemma pU_by_targets z u : ∑ y < nY, pYU z y u = pU z u.
Proof. unfold pYU. rewrite sum_swap. apply sum_ext. intros. now rewrite <- sum_scale_right, pX_by_targets. Qed.

Lemma mixture_total m z (weight : nat -> R) :
  channel nX m z -> ∑ u < m, ∑ x < nX, weight x * z x u = ∑ x < nX, weight x.
Proof.
  intros rows. rewrite sum_swap. apply sum_ext. intros x Hx. rewrite <- sum_scale, (proj2 (rows x Hx)). ring.
Qed.

Lemma mixture_distribution m z weight :
  channel nX m z -> distribution nX weight -> distribution m (fun u => ∑ x < nX, weight x * z x u).
Proof.
  intros rows [nonneg one]. split; [|now rewrite mixture_total].
  intros u Hu. apply sum_nonneg. intros x Hx. apply Rmult_le_pos; [auto | now apply rows].
Qed.

Lemma pX_distribution : distribution nX pX.
Proof. exact (conj pX_nonneg pX_total). Qed.

Lemma pX_given_Y_distribution y : (y < nY)%nat -> 0 < pY y -> distribution nX (fun x => pYX y x / pY y).
Proof.
  intros Hy occurs. split.
  - intros. apply Rle_mult_inv_pos; auto using pYX_nonneg.
  - unfold Rdiv. rewrite <- sum_scale_right. apply Rinv_r. fold (pY y). lra.
Qed.

Lemma rate_as_entropies m z : channel nX m z -> rate m z = entropy m (pU z) - conditional_entropy nX m pX z.
Proof.
  intros rows. apply mutual_information_as_entropies; unfold pXU.
  - intros x u Hx Hu. split; [|reflexivity]. apply Rmult_le_pos; [now apply pX_nonneg | now apply rows].
  - intros x Hx. rewrite <- sum_scale, (proj2 (rows x Hx)). ring.
  - reflexivity.
Qed.

Lemma utility_as_entropies m z :
  channel nX m z -> utility m z = entropy m (pU z) - conditional_entropy nY m pY (pU_given_Y z).
Proof.
  intros rows. apply mutual_information_as_entropies.
  - intros y u Hy Hu. split; [|now apply pYU_factors].
    apply sum_nonneg. intros. apply Rmult_le_pos; [now apply pYX_nonneg | now apply rows].
  - intros. now apply mixture_total.
  - intros. apply pU_by_targets.
Qed.

(** The right side is the paper's F⁰(x) + H⁰(z), at x = p_U. *)
Theorem objective_as_entropies m z beta : channel nX m z ->
  rate m z - beta * utility m z =
  (1 - beta) * entropy m (pU z) +
  (- conditional_entropy nX m pX z + beta * conditional_entropy nY m pY (pU_given_Y z)).
Proof. intros rows. rewrite rate_as_entropies, utility_as_entropies by assumption. ring. Qed.
End Source.
