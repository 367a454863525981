(** The distance to the normal cone, by a formula that interval arithmetic can evaluate.

    Take from each free entry of the gradient the mean of its row's free entries, and drop the entries on the floor.
    If the gradient presses each of those against the floor, what is left is the shortest vector of g + N. *)
From Ppib Require Export Curvature.

Section Cone.
Context {setting : Setting} {valid : Valid}.
Variable free : nat -> nat -> bool.

Definition free_mean (g : matrix) (i : nat) : R :=
  (∑ j < nU, (if free i j then g i j else 0)) / (∑ j < nU, (if free i j then 1 else 0)).
Definition tangential (g : matrix) : matrix := fun i j => if free i j then g i j - free_mean g i else 0.

Definition presses n (a g : matrix) : Prop := forall i j, (i < n)%nat -> (j < nU)%nat ->
  if free i j then ε < a i j else a i j = ε /\ free_mean g i <= g i j.

Lemma tangential_sums_to_zero g i : sum nU (tangential g i) = 0.
Proof.
  set (count := ∑ j < nU, (if free i j then 1 else 0)).
  destruct (Req_dec count 0) as [none | some].
  - apply sum_zero. intros j Hj. unfold tangential.
    assert (bound : (if free i j then 1 else 0) <= count).
    { apply (term_le_sum nU (fun j => if free i j then 1 else 0)); auto. intros k _. destruct (free i k); lra. }
    destruct (free i j); lra.
  - transitivity (∑ j < nU, (if free i j then g i j else 0) - free_mean g i * count).
    + unfold count, tangential. set (m := free_mean g i). termwise nU as j Hj. destruct (free i j); ring.
    + unfold free_mean. fold count. now field.
Qed.

Lemma level_is_orthogonal n (m : nat -> R) h :
  (forall i, (i < n)%nat -> sum nU (h i) = 0) -> dot n (fun i _ => m i) h = 0.
Proof. intros balanced. apply sum_zero. intros i Hi. rewrite <- sum_scale, balanced by assumption. ring. Qed.

Lemma tangential_is_attained n a g : floored n a -> presses n a g -> stationary n a g (norm n (tangential g)).
Proof.
  intros a_inside pressed. exists (tangential g ⊖ g). split; [|right; apply norm_ext; intros; unfold plus, minus; ring].
  intros c c_inside. rewrite <- (level_is_orthogonal n (fun i => - free_mean g i) (c ⊖ a)).
  - entrywise. specialize (pressed i j Hi Hj). pose proof (proj2 (c_inside i Hi) j Hj).
    unfold tangential. destruct (free i j); nra.
  - intros i Hi. unfold minus. rewrite <- sum_minus, (proj1 (a_inside i Hi)), (proj1 (c_inside i Hi)). ring.
Qed.

Lemma tangential_is_least n a g E : floored n a -> presses n a g -> stationary n a g E -> norm n (tangential g) <= E.
Proof.
  intros inside pressed within. set (p := tangential g).
  destruct (positive_has_floor n (fun i j => if free i j then (a i j - ε) / (1 + Rabs (p i j)) else 1))
    as (t & t_pos & short).
  { intros i j Hi Hj. specialize (pressed i j Hi Hj). pose proof (Rabs_pos (p i j)).
    destruct (free i j); [apply Rdiv_lt_0_compat|]; lra. }
  assert (moved : floored n (a ⊕ (- t) ⊙ p)).
  { intros i Hi. unfold plus, scale. split.
    - rewrite <- sum_plus, <- sum_scale, (proj1 (inside i Hi)). unfold p. rewrite tangential_sums_to_zero. ring.
    - intros j Hj. specialize (short i Hi j Hj). specialize (pressed i j Hi Hj).
      pose proof (Rabs_pos (p i j)). pose proof (Rle_abs (p i j)). destruct (free i j) eqn:is_free.
      + apply Rle_div_r in short; nra.
      + unfold p, tangential. rewrite is_free. lra. }
  pose proof (stationary_inequality _ _ _ _ _ within moved) as uphill.
  replace (a ⊕ (- t) ⊙ p ⊖ a) with ((- t) ⊙ p) in uphill by (matrix_ext i j; ring).
  rewrite norm_scale, Rabs_Ropp, Rabs_pos_eq, dot_comm, dot_scale in uphill by lra.
  assert (projection : dot n p g = norm n p ^ 2 + dot n (fun i _ => free_mean g i) p).
  { rewrite norm_squared. entrywise. unfold p, tangential. destruct (free i j); ring. }
  rewrite level_is_orthogonal in projection by (intros; apply tangential_sums_to_zero). rewrite projection in uphill.
  pose proof (stationary_nonneg _ _ _ _ within). assert (norm n p ^ 2 <= E * norm n p) by nra. nra.
Qed.
End Cone.
