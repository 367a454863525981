(** The printed premise holds only where the problem is trivial.

    A private channel and the constant one with the same marginal have the same image under B. So between them the
    premise makes H⁰ convex, and at the constant channel the objective has value and slope zero. *)
From Ppib Require Export Curvature.

Section Premise.
Context {setting : Setting} {valid : Valid}.

Lemma objective_at_marginal a c : channel nX nU c -> (forall j, (j < nU)%nat -> a O j = pU c j) ->
  F₀ a + H₀ c = rate nU c - β * utility nU c.
Proof.
  intros rows marginal. rewrite (objective_as_entropies joint) by assumption.
  unfold F₀. now rewrite (entropy_ext nU (a O) (pU c)).
Qed.

Lemma B_privacy_row c s j : B c (S s) j = (pSU c s j - pS s * pU c j) / pS s.
Proof. unfold B, b, pSU, pU, Rdiv. termwise nX as i Hi. ring. Qed.

Lemma B_constant (m : nat -> R) : B (fun _ => m) = A (fun _ => m).
Proof.
  extensionality row. extensionality j. destruct row as [|s]; [|rewrite B_privacy_row]; unfold B, A, b, pSU, pU;
    rewrite <- !sum_scale_right; change (∑ i < nX, pX i) with (sum nX pX); rewrite (proj2 (pX_distribution joint)).
  - ring.
  - change (sum nX (pSX s)) with (pS s). unfold Rdiv. ring.
Qed.

Lemma premise_makes_trivial ω c :
  printed_premise ω -> admissible nX c -> private nU c -> 0 <= rate nU c - β * utility nU c.
Proof.
  intros premise [inside pos] independent. pose proof (floored_channel nX c inside) as rows.
  set (constant := fun _ : nat => pU c). pose proof (pX_distribution joint) as input.
  assert (allowed : admissible nX constant).
  { split.
    - intros i _. split; [apply (mixture_distribution nU c pX rows input)|].
      intros j Hj. apply mean_lower_bound; [assumption|]. intros. now apply inside.
    - intros i j _ Hj. destruct (positive_has_floor nX c pos) as (m & m_pos & above).
      apply (Rlt_le_trans _ m _ m_pos), mean_lower_bound; auto. }
  assert (decoder : forall y j (f : R -> R), (y < nY)%nat -> pY y * f (pU_given_Y constant y j) = pY y * f (pU c j)).
  { intros y j f Hy. destruct (pY_nonneg joint y Hy) as [occurs | <-]; [|ring]. unfold pU_given_Y, constant.
    now rewrite <- sum_scale_right, (proj2 (pX_given_Y_distribution joint y Hy occurs)), Rmult_1_l. }
  assert (same_image : sqnorm nΛ (B (c ⊖ constant)) = 0).
  { unfold constant. rewrite B_minus, B_constant. entrywise as row j Hrow Hj. destruct row as [|s].
    - change (B c O j) with (pU c j). simpl. ring.
    - rewrite B_privacy_row, independent by (unfold nΛ in Hrow; lia). unfold Rdiv. simpl. ring. }
  assert (value : H₀ constant = - F₀ constant).
  { unfold H₀, F₀. replace (conditional_entropy nY _ _ _) with (∑ y < nY, pY y * entropy nU (pU c)).
    - unfold conditional_entropy, constant. rewrite <- !sum_scale_right.
      rewrite (pX_total joint : sum nX pX = 1), (pY_total joint : sum nY pY = 1). ring.
    - apply sum_ext. intros y Hy. unfold entropy. termwise nU as j Hj.
      symmetry. now apply (decoder y j (fun t => - (t * ln t))). }
  assert (flat : dot nX (grad_H₀ constant) (c ⊖ constant) = 0).
  { assert (same_marginal : forall g : nat -> R, total nX (fun i j => pX i * ((c ⊖ constant) i j * g j)) = 0).
    { intros g. unfold total. rewrite sum_swap. apply sum_zero. intros j _.
      transitivity ((pU c j - sum nX pX * pU c j) * g j); [|rewrite (proj2 input); ring].
      unfold pU at 1. set (m := pU c j). termwise nX as i Hi. unfold minus, constant, m. ring. }
    rewrite grad_H₀_as_slopes. unfold slope.
    replace (total nY _) with (total nY (fun y j =>
      pY y * pU_given_Y (fun i j => (c ⊖ constant) i j * (ln (pU c j) + 1)) y j)).
    - rewrite mean_over_targets, same_marginal, Rmult_0_r, Rminus_0_r, <- (same_marginal (fun j => ln (pU c j) + 1)).
      apply total_ext. intros. unfold constant. ring.
    - apply total_ext. intros y j Hy Hj. rewrite (decoder y j (fun t => (ln t + 1) * _) Hy). f_equal.
      unfold pU_given_Y. set (g := ln _ + 1). termwise nX as i Hi. ring. }
  specialize (premise constant c allowed (conj inside pos)). rewrite same_image, flat, value in premise.
  rewrite <- (objective_at_marginal constant c rows) by reflexivity. lra.
Qed.
End Premise.
