(** Finite sums. The tactic [termwise] gathers each side of a goal into one sum, and compares the terms. *)
From Coq Require Export Lra Lia Psatz.
From Ppib Require Export Probability.

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum n f = sum n g.
Proof. induction n as [|n IH]; intros same; simpl; [reflexivity | rewrite IH, same; auto]. Qed.

Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum n f <= sum n g.
Proof. induction n as [|n IH]; intros below; simpl; [lra | apply Rplus_le_compat; auto]. Qed.

Lemma sum_constant n c : ∑ i < n, c = INR n * c.
Proof. induction n as [|n IH]; [simpl | rewrite S_INR; simpl]; lra. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum n f = 0.
Proof. intros zero. rewrite (sum_ext n f (fun _ => 0) zero), sum_constant. ring. Qed.

Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= sum n f.
Proof. intros nonneg. rewrite <- (sum_zero n (fun _ => 0)) by reflexivity. now apply sum_le. Qed.

Lemma sum_plus n f g : sum n f + sum n g = ∑ i < n, (f i + g i).
Proof. induction n; simpl; lra. Qed.

Lemma sum_minus n f g : sum n f - sum n g = ∑ i < n, (f i - g i).
Proof. induction n; simpl; lra. Qed.

Lemma sum_opp n f : - sum n f = ∑ i < n, - f i.
Proof. induction n; simpl; lra. Qed.

Lemma sum_scale n c f : c * sum n f = ∑ i < n, c * f i.
Proof. induction n as [|n IH]; simpl; [|rewrite <- IH]; ring. Qed.

Lemma sum_scale_right n c f : sum n f * c = ∑ i < n, f i * c.
Proof. induction n as [|n IH]; simpl; [|rewrite <- IH]; ring. Qed.

Tactic Notation "termwise" constr(n) "as" simple_intropattern(i) simple_intropattern(bound) :=
  repeat first [ rewrite (sum_plus n) | rewrite (sum_minus n) | rewrite (sum_opp n)
               | rewrite (sum_scale n) | rewrite (sum_scale_right n) ];
  first [apply sum_ext | apply sum_le | apply sum_zero | apply sum_nonneg]; intros i bound; cbv beta.

Lemma sum_swap n m (f : matrix) : ∑ i < n, ∑ j < m, f i j = ∑ j < m, ∑ i < n, f i j.
Proof.
  induction n as [|n IH]; simpl.
  - symmetry. now apply sum_zero.
  - rewrite IH. apply sum_plus.
Qed.

Lemma sum_prefix_le m n f : (forall i, (i < n)%nat -> 0 <= f i) -> (m <= n)%nat -> sum m f <= sum n f.
Proof.
  intros nonneg shorter. induction shorter as [|n shorter IH]; simpl; [lra|].
  assert (0 <= f n) by auto. assert (sum m f <= sum n f) by auto. lra.
Qed.

Lemma term_le_sum n f k : (forall i, (i < n)%nat -> 0 <= f i) -> (k < n)%nat -> f k <= sum n f.
Proof.
  intros nonneg bound. apply Rle_trans with (sum (S k) f); [|now apply sum_prefix_le].
  assert (0 <= sum k f) by (apply sum_nonneg; intros; apply nonneg; lia). simpl. lra.
Qed.

Lemma sum_first n f : sum (S n) f = f O + ∑ i < n, f (S i).
Proof. induction n; simpl in *; lra. Qed.

(** Conditioning on a letter and weighing by it again changes nothing, even if the letter never occurs. *)
Lemma sum_times_share n f k : (forall i, (i < n)%nat -> 0 <= f i) -> (k < n)%nat -> sum n f * (f k / sum n f) = f k.
Proof.
  intros nonneg bound. pose proof (term_le_sum n f k nonneg bound). pose proof (nonneg k bound).
  destruct (Req_dec (sum n f) 0) as [zero | nonzero]; [rewrite zero in *; lra | now field].
Qed.
