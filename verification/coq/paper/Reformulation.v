(** The problem that the ADMM solves is the paper's: Ax = Bz is the marginal with privacy, and a floor that is not
    touched changes no normal cone, as a short enough move towards any channel stays above it. *)
From Ppib Require Export Premise.

Section Reformulation.
Context {setting : Setting} {valid : Valid}.

Lemma absent_secret c s j : (s < nS)%nat -> pS s = 0 -> pSU c s j = 0.
Proof.
  intros Hs absent. apply sum_zero. intros i Hi.
  pose proof (term_le_sum nX (pSX s) i (fun i => pSX_nonneg joint s i Hs) Hi) as below.
  pose proof (pSX_nonneg joint s i Hs Hi). change (sum nX (pSX s)) with (pS s) in below.
  replace (pSX s i) with 0; lra.
Qed.

Lemma constraint_as_privacy a c : (forall row j, (row < nΛ)%nat -> (j < nU)%nat -> A a row j = B c row j) <->
  (forall j, (j < nU)%nat -> a O j = pU c j) /\ private nU c.
Proof.
  unfold nΛ. split.
  - intros equal. split; [intros j Hj; apply (equal O j); lia|]. intros s j Hs Hj.
    destruct (Req_dec (pS s) 0) as [absent | occurs]; [rewrite absent_secret, absent by assumption; ring|].
    assert (row : 0 = B c (S s) j) by (apply (equal (S s) j); lia). rewrite B_privacy_row in row.
    apply Rminus_diag_uniq. rewrite <- (Rmult_0_l (pS s)), row. now field.
  - intros [marginal independent] [|s] j Hrow Hj; [now apply marginal|].
    rewrite B_privacy_row, independent by lia. unfold Rdiv. simpl. ring.
Qed.

Lemma cone_of_the_simplex n a ν c : floored n a -> positive n (fun i j => a i j - ε) -> normal_cone n a ν ->
  channel n nU c -> dot n ν (c ⊖ a) <= 0.
Proof.
  intros inside clear normal rows. destruct (positive_has_floor n _ clear) as (m & m_pos & room).
  set (t := Rmin m 1). assert (short : 0 < t /\ t <= m) by (split; [apply Rmin_pos; lra | apply Rmin_l]).
  assert (near : floored n (a ⊕ t ⊙ (c ⊖ a))).
  { intros i Hi. split.
    - transitivity (sum nU (a i) + t * (sum nU (c i) - sum nU (a i))); [symmetry; now termwise nU as j Hj|].
      rewrite (proj1 (inside i Hi)), (proj2 (rows i Hi)). ring.
    - intros j Hj. pose proof (room i Hi j Hj) as gap. pose proof (proj1 (rows i Hi) j Hj).
      pose proof (floored_entry n a i j inside Hi Hj). unfold plus, scale, minus. cbv beta in gap. nra. }
  assert (scaled : dot n ν (a ⊕ t ⊙ (c ⊖ a) ⊖ a) = t * dot n ν (c ⊖ a)).
  { unfold dot. rewrite total_scale. apply total_ext. intros. unfold plus, scale, minus. ring. }
  specialize (normal _ near). nra.
Qed.
End Reformulation.
