(** A private and useful channel exists exactly when N(P_S|X) is not contained in N(P_Y|X).

    A symbol u is independent of S, or of Y, when P(x)(P(u|x) - P(u)) lies in that null space. Conversely, a small
    multiple of any v in N(P_S|X), added to a fair coin and taken from it, gives a private channel. *)
From Coq Require Import Classical.
From Ppib Require Export Matrices.

Section PrivateUtility.
Context {source : Source} (distributed : joint_distribution).

(** The weight is a row of P(s, x) or of P(y, x). *)
Lemma deviation_image (weight : nat -> R) (c : matrix) j :
  (forall i, (i < nX)%nat -> pX i * (weight i / pX i) = weight i) ->
  ∑ i < nX, weight i / pX i * (pX i * (c i j - pU c j)) = ∑ i < nX, weight i * c i j - (∑ i < nX, weight i) * pU c j.
Proof.
  intros cancels. set (m := pU c j). termwise nX as i Hi.
  transitivity (pX i * (weight i / pX i) * (c i j - m)); [|rewrite cancels by assumption]; ring.
Qed.

Lemma private_utility_needs_rank m c : private m c -> useful m c -> exists v, null_S v /\ ~ null_Y v.
Proof.
  intros independent (y & j & Hy & Hj & dependent). exists (fun i => pX i * (c i j - pU c j)). split.
  - intros s Hs. rewrite (deviation_image (pSX s)); [now apply Rminus_diag_eq, independent|].
    intros i Hi. apply (sum_times_share nS (fun s => pSX s i)); auto using pSX_nonneg.
  - intros null. specialize (null y Hy). cbv beta in null. rewrite (deviation_image (pYX y)) in null.
    + now apply dependent, Rminus_diag_uniq.
    + intros i Hi. rewrite <- pX_by_targets. apply (sum_times_share nY (fun y => pYX y i)); auto using pYX_nonneg.
Qed.

Lemma rank_gives_private_utility v : null_S v -> ~ null_Y v -> exists c, channel nX 2 c /\ private 2 c /\ useful 2 c.
Proof.
  intros hidden visible. set (size := 1 + ∑ i < nX, Rabs (v i / pX i)).
  assert (size_pos : 0 < size) by (apply Rplus_lt_le_0_compat, sum_nonneg; auto using Rabs_pos; lra).
  set (sign j := if (j =? 0)%nat then / 2 else - / 2). set (c i j := / 2 + sign j * (v i / pX i / size)).
  assert (image : forall weight j, ∑ i < nX, weight i * c i j =
                    (∑ i < nX, weight i) * / 2 + sign j / size * (∑ i < nX, weight i / pX i * v i)).
  { intros. termwise nX as i Hi. unfold c, Rdiv. ring. }
  assert (fair : forall j, pU c j = / 2).
  { intros j. unfold pU. rewrite image, (pX_total distributed).
    replace (∑ i < nX, pX i / pX i * v i) with (∑ s < nS, ∑ i < nX, pSX s i / pX i * v i).
    - rewrite (sum_zero nS _ hidden). ring.
    - rewrite sum_swap. apply sum_ext. intros. unfold Rdiv. now rewrite <- !sum_scale_right. }
  exists c. split; [|split].
  - intros i Hi. split; [|unfold c, sign; simpl; lra]. intros j _.
    assert (small : Rabs (v i / pX i) <= size).
    { pose proof (term_le_sum nX (fun i => Rabs (v i / pX i)) i (fun _ _ => Rabs_pos _) Hi). unfold size. lra. }
    apply Rabs_le_between in small.
    assert (-1 <= v i / pX i / size <= 1) by (split; [apply Rle_div_r | apply Rle_div_l]; lra).
    unfold c, sign. destruct (j =? 0)%nat; lra.
  - intros s j Hs _. unfold pSU. rewrite fair, (image (pSX s)), (hidden s Hs). unfold pS. ring.
  - apply NNPP. intros useless. apply visible. intros y Hy. apply NNPP. intros nonzero. apply useless.
    exists y, O. repeat split; auto. unfold pYU. rewrite fair, (image (pYX y)). unfold pY, sign. simpl.
    pose proof (Rinv_0_lt_compat size size_pos). unfold Rdiv at 1. nra.
Qed.
End PrivateUtility.
