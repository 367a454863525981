(** Gibbs' inequality, and what follows from it for any table: data processing, and a cap on the information. *)
From Ppib Require Export Information.

Definition nonneg (n m : nat) (p : matrix) : Prop := forall i j, (i < n)%nat -> (j < m)%nat -> 0 <= p i j.

Definition dominated (n : nat) (p b : nat -> R) : Prop :=
  forall i, (i < n)%nat -> 0 <= p i /\ 0 <= b i /\ (0 < p i -> 0 < b i).

Lemma gibbs n p b e : dominated n p b ->
  ∑ i < n, b i * exp (e i) <= sum n p -> ∑ i < n, p i * e i <= ∑ i < n, p i * ln (p i / b i).
Proof.
  intros signs small.
  enough (∑ i < n, p i * e i - (∑ i < n, p i * ln (p i / b i)) <= ∑ i < n, b i * exp (e i) - sum n p) by lra.
  termwise n as i Hi. pose proof (exp_pos (e i)). destruct (signs i Hi) as ([pos | <-] & Hb & follows); [|nra].
  specialize (follows pos). pose proof (ln_tangent (b i * exp (e i)) (p i) ltac:(nra) pos) as tangent.
  rewrite ln_mult, ln_exp in tangent by assumption. rewrite ln_quotient by assumption. lra.
Qed.

Lemma sum_dominated n p b : dominated n p b -> 0 < sum n p -> 0 < sum n b.
Proof.
  induction n as [|n IH]; simpl; intros signs pos; [lra|].
  assert (shorter : dominated n p b) by (intros i Hi; apply signs; lia).
  assert (0 <= sum n b) by (apply sum_nonneg, shorter).
  specialize (IH shorter). destruct (signs n) as (? & ? & ?); [lia | lra].
Qed.

Lemma term_of_zero_sum n f k : (forall i, (i < n)%nat -> 0 <= f i) -> 0 = sum n f -> (k < n)%nat -> f k = 0.
Proof. intros signs zero Hk. pose proof (term_le_sum n f k signs Hk). pose proof (signs k Hk). lra. Qed.

Lemma log_sum n p b : dominated n p b -> sum n p * ln (sum n p / sum n b) <= ∑ i < n, p i * ln (p i / b i).
Proof.
  intros signs. assert (Hp : forall i, (i < n)%nat -> 0 <= p i) by apply signs.
  destruct (sum_nonneg n p Hp) as [pos | zero].
  - pose proof (sum_dominated n p b signs pos). rewrite sum_scale_right. apply gibbs; [assumption|].
    rewrite <- sum_scale_right, exp_ln by now apply Rdiv_lt_0_compat. right. field. lra.
  - rewrite <- zero, Rmult_0_l. apply sum_nonneg. intros i Hi. rewrite (term_of_zero_sum n p i); auto. lra.
Qed.

Lemma marginals_dominate n m p i j : nonneg n m p -> (i < n)%nat -> (j < m)%nat ->
  0 <= p i j /\ p i j <= ∑ j' < m, p i j' /\ p i j <= ∑ i' < n, p i' j.
Proof.
  intros signs Hi Hj. repeat split; [auto | apply (term_le_sum m (p i)) | apply (term_le_sum n (fun i => p i j))]; auto.
Qed.

Lemma information_ext n m p q : (forall i j, (i < n)%nat -> (j < m)%nat -> p i j = q i j) ->
  mutual_information n m p = mutual_information n m q.
Proof.
  intros same. unfold mutual_information. termwise n as i Hi. termwise m as j Hj.
  rewrite same, (sum_ext m (fun j => p i j) (fun j => q i j)), (sum_ext n (fun i => p i j) (fun i => q i j)); auto.
Qed.

Lemma information_symmetric n m p : mutual_information n m p = mutual_information m n (fun j i => p i j).
Proof.
  unfold mutual_information. rewrite sum_swap. termwise m as j Hj. termwise n as i Hi. do 3 f_equal. apply Rmult_comm.
Qed.

(** What column j adds to the mutual information. *)
Definition column_information (n m : nat) (p : matrix) (j : nat) : R :=
  ∑ i < n, p i j * ln (p i j / ((∑ j' < m, p i j') * (∑ i' < n, p i' j))).

Lemma information_by_columns n m p : mutual_information n m p = ∑ j < m, column_information n m p j.
Proof. apply sum_swap. Qed.

Lemma column_information_above n m p e j : nonneg n m p -> (j < m)%nat ->
  ∑ i < n, (∑ j' < m, p i j') * exp (e i) <= 1 -> ∑ i < n, p i j * e i <= column_information n m p j.
Proof.
  intros signs Hj small. apply (gibbs n (fun i => p i j)).
  - intros i Hi. destruct (marginals_dominate n m p i j signs Hi Hj) as (? & ? & ?). repeat split; nra.
  - assert (column : 0 <= ∑ i < n, p i j) by (apply sum_nonneg; auto). set (q := ∑ i < n, p i j) in *.
    apply Rle_trans with (q * (∑ i < n, (∑ j' < m, p i j') * exp (e i))); [termwise n as i Hi; lra | nra].
Qed.

Lemma column_information_nonneg n m p j : nonneg n m p -> (j < m)%nat -> ∑ i < n, ∑ j' < m, p i j' = 1 ->
  0 <= column_information n m p j.
Proof.
  intros signs Hj one. eapply Rle_trans; [|apply (column_information_above n m p (fun _ => 0)); auto].
  - termwise n as i Hi. lra.
  - rewrite <- sum_scale_right, exp_0, one. lra.
Qed.

Lemma information_of_product n m p :
  (forall i j, (i < n)%nat -> (j < m)%nat -> (∑ j' < m, p i j') * (∑ i' < n, p i' j) = p i j) ->
  mutual_information n m p = 0.
Proof.
  intros product. unfold mutual_information. termwise n as i Hi. termwise m as j Hj. rewrite product by assumption.
  destruct (Req_dec (p i j) 0) as [-> | ?]; [ring|]. unfold Rdiv. rewrite Rinv_r, ln_1 by assumption. ring.
Qed.

Lemma data_processing n n' m p k : nonneg n m p -> channel n n' k ->
  mutual_information n' m (fun a j => ∑ i < n, k i a * p i j) <= mutual_information n m p.
Proof.
  intros signs rows. rewrite !information_by_columns. termwise m as j Hj. unfold column_information.
  rewrite (sum_swap n' n), (sum_ext n (fun i => ∑ a < n', k i a * p i j) (fun i => p i j))
    by (intros i Hi; rewrite <- sum_scale_right, (proj2 (rows i Hi)); ring).
  set (column := ∑ i < n, p i j). set (b i := (∑ j' < m, p i j') * column).
  assert (Hp : dominated n (fun i => p i j) b).
  { intros i Hi. destruct (marginals_dominate n m p i j signs Hi Hj) as (? & ? & ?). unfold b, column.
    repeat split; nra. }
  apply Rle_trans with (∑ a < n', ∑ i < n, k i a * (p i j * ln (p i j / b i))).
  - termwise n' as a Ha.
    replace ((∑ j' < m, ∑ i < n, k i a * p i j') * column) with (∑ i < n, k i a * b i)
      by (rewrite sum_swap, sum_scale_right; apply sum_ext; intros; now rewrite <- sum_scale, Rmult_assoc).
    eapply Rle_trans; [apply log_sum|].
    + intros i Hi. destruct (Hp i Hi) as (? & ? & follows). pose proof (proj1 (rows i Hi) a Ha).
      repeat split; try now apply Rmult_le_pos. intros pos. apply Rmult_lt_0_compat; [|apply follows]; nra.
    + termwise n as i Hi. destruct (Hp i Hi) as ([pos | <-] & _ & follows), (proj1 (rows i Hi) a Ha) as [? | <-];
        try lra.
      specialize (follows pos). replace (k i a * p i j / (k i a * b i)) with (p i j / b i) by (field; lra). lra.
  - rewrite sum_swap. termwise n as i Hi. rewrite <- sum_scale_right, (proj2 (rows i Hi)). unfold b. lra.
Qed.

Lemma ln_increases a b : 0 < a -> a <= b -> ln a <= ln b.
Proof. intros pos [less | <-]; [left; now apply ln_increasing | lra]. Qed.

(** H(X|G), from P(g, x). *)
Definition remaining_entropy (k n : nat) (w : matrix) : R :=
  ∑ g < k, entropy n (w g) - entropy k (fun g => ∑ x < n, w g x).

(** I(X;U) ≤ H(X|G) + I(G;U). *)
Lemma information_cap k n m w p z : nonneg k n w -> channel n m z ->
  (forall x, (x < n)%nat -> ∑ g < k, w g x = p x) ->
  mutual_information n m (fun x u => p x * z x u) <=
  remaining_entropy k n w + mutual_information k m (fun g u => ∑ x < n, w g x * z x u).
Proof.
  intros signs rows split. set (wz g u := ∑ x < n, w g x * z x u). set (q u := ∑ x < n, p x * z x u).
  assert (terms : forall g u x, (g < k)%nat -> (u < m)%nat -> (x < n)%nat -> 0 <= w g x * z x u).
  { intros. apply Rmult_le_pos; [auto | now apply rows]. }
  assert (columns : forall u, ∑ g < k, wz g u = q u).
  { intros u. unfold wz, q. rewrite sum_swap. apply sum_ext. intros x Hx. now rewrite <- sum_scale_right, split. }
  apply Rle_trans with (∑ g < k, ∑ x < n, ∑ u < m, w g x * z x u * ln (p x * z x u / (p x * q u))).
  { right. rewrite (sum_swap k n). apply sum_ext. intros x Hx. rewrite (sum_swap k m). apply sum_ext. intros u Hu.
    now rewrite <- sum_scale, (proj2 (rows x Hx)), Rmult_1_r, <- !sum_scale_right, split. }
  unfold remaining_entropy, mutual_information, entropy. termwise k as g Hg. fold (wz g). set (mass := ∑ x < n, w g x).
  replace (∑ j < m, wz g j) with mass by
    (unfold wz; rewrite sum_swap; apply sum_ext; intros x Hx; rewrite <- sum_scale, (proj2 (rows x Hx)); ring).
  rewrite (sum_ext m _ (fun u => ∑ x < n, w g x * z x u * ln (wz g u / (mass * q u))))
    by (intros u Hu; rewrite <- sum_scale_right, <- columns; reflexivity).
  rewrite (sum_swap m n). unfold mass at 1. termwise n as x Hx.
  replace (- (w g x * ln (w g x)) - - (w g x * ln mass)) with (sum m (z x) * (w g x * (ln mass - ln (w g x))))
    by (rewrite (proj2 (rows x Hx)); ring).
  termwise m as u Hu. destruct (marginals_dominate k n w g x signs Hg Hx) as ([Hw | <-] & in_mass & in_p); [|lra].
  destruct (proj1 (rows x Hx) u Hu) as [Hz | <-]; [|lra]. rewrite split in in_p by assumption. fold mass in in_mass.
  assert (part : w g x * z x u <= wz g u) by (apply (term_le_sum n (fun x => w g x * z x u)); auto).
  assert (wz g u <= q u).
  { rewrite <- columns. apply (term_le_sum k (fun g => wz g u)); auto. intros. apply sum_nonneg. auto. }
  assert (pos : 0 < w g x * z x u) by nra. pose proof (ln_increases _ _ pos part) as logs.
  rewrite ln_mult in logs by assumption.
  rewrite !ln_quotient, !ln_mult by (try apply Rmult_lt_0_compat; lra). nra.
Qed.

(** A concave function lies above the lesser of its values at the ends. Here it is -t ln t - g t. *)
Lemma above_ends g l t u : 0 <= l <= t -> t <= u ->
  Rmin (- (l * ln l) - g * l) (- (u * ln u) - g * u) <= - (t * ln t) - g * t.
Proof.
  intros [Hl [above | <-]] below; [|apply Rmin_l].
  assert (tangent : forall v, 0 <= v -> v * (ln t - ln v) <= t - v).
  { intros v [pos | <-]; [apply ln_tangent|]; lra. }
  pose proof (tangent l Hl). pose proof (tangent u ltac:(lra)).
  destruct (Rle_dec (ln t + 1 + g) 0);
    [eapply Rle_trans; [apply Rmin_l | nra] | eapply Rle_trans; [apply Rmin_r | nra]].
Qed.
