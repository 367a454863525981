(** The distance to the normal cone, by a formula that interval arithmetic can evaluate.

    Take one level from each row of the gradient, and drop what is positive in the entries on the floor. If the rest
    of each row sums to zero, it is the shortest vector of g + N. That level is the least mean of the row over any set
    of entries that includes the free ones. *)
From Ppib Require Export Curvature.

(** The least such mean of the first n entries, together with [count] others that sum to [mass]. *)
Fixpoint least_mean (free : nat -> bool) (g : nat -> R) (n : nat) (mass count : R) : R :=
  match n with
  | O => mass / count
  | S j => let taken := least_mean free g j (mass + g j) (count + 1) in
           if free j then taken else Rmin taken (least_mean free g j mass count)
  end.

Definition clip (free : bool) (r : R) : R := if free then r else Rmin r 0.

Lemma least_mean_balances free g n mass count level :
  0 <= count -> 0 < count \/ (exists j, (j < n)%nat /\ free j = true) ->
  let balance := mass - count * level + ∑ j < n, clip (free j) (g j - level) in
  (level <= least_mean free g n mass count -> 0 <= balance) /\
  (least_mean free g n mass count <= level -> balance <= 0).
Proof.
  revert mass count. induction n as [|n IH]; intros mass count nonneg some; simpl.
  - destruct some as [pos | (j & ? & _)]; [|lia].
    split; intros order; [apply Rle_div_r in order | apply Rle_div_l in order]; lra.
  - destruct (IH (mass + g n) (count + 1)) as [taken_above taken_below]; [lra | left; lra|].
    unfold clip at 2 4. destruct (free n) eqn:last; [lra|].
    destruct (IH mass count nonneg) as [left_above left_below].
    { destruct some as [pos | (j & bound & is_free)]; [now left | right].
      exists j. split; [|assumption]. destruct (Nat.eq_dec j n); [congruence | lia]. }
    unfold Rmin. repeat destruct Rle_dec; lra.
Qed.

Section Cone.
Context {setting : Setting} {valid : Valid}.
Variable free : nat -> nat -> bool.

Definition level (g : matrix) (i : nat) : R := least_mean (free i) (g i) nU 0 0.
Definition tangential (g : matrix) : matrix := fun i j => clip (free i j) (g i j - level g i).

(** The free entries are those above the floor, and each row has one. *)
Definition marks n (a : matrix) : Prop := forall i, (i < n)%nat ->
  (exists j, (j < nU)%nat /\ free i j = true) /\ forall j, (j < nU)%nat -> if free i j then ε < a i j else a i j = ε.

Lemma tangential_sums_to_zero n a g i : marks n a -> (i < n)%nat -> sum nU (tangential g i) = 0.
Proof.
  intros marked Hi. pose proof (proj1 (marked i Hi)) as some.
  destruct (least_mean_balances (free i) (g i) nU 0 0 (level g i) (Rle_refl 0) (or_intror some)) as [above below].
  specialize (above (Rle_refl _)). specialize (below (Rle_refl _)). unfold tangential. lra.
Qed.

Lemma level_is_orthogonal n (m : nat -> R) h :
  (forall i, (i < n)%nat -> sum nU (h i) = 0) -> dot n (fun i _ => m i) h = 0.
Proof. intros balanced. apply sum_zero. intros i Hi. rewrite <- sum_scale, balanced by assumption. ring. Qed.

Lemma tangential_is_attained n a g : floored n a -> marks n a -> stationary n a g (norm n (tangential g)).
Proof.
  intros a_inside marked. exists (tangential g ⊖ g). split; [|right; apply norm_ext; intros; unfold plus, minus; ring].
  intros c c_inside. rewrite <- (level_is_orthogonal n (fun i => - level g i) (c ⊖ a)).
  - entrywise. pose proof (proj2 (marked i Hi) j Hj) as place. pose proof (proj2 (c_inside i Hi) j Hj).
    unfold tangential, clip. pose proof (Rmin_l (g i j - level g i) 0). destruct (free i j); nra.
  - intros i Hi. unfold minus. rewrite <- sum_minus, (proj1 (a_inside i Hi)), (proj1 (c_inside i Hi)). ring.
Qed.

Lemma tangential_is_least n a g E : floored n a -> marks n a -> stationary n a g E -> norm n (tangential g) <= E.
Proof.
  intros inside marked within. set (p := tangential g).
  destruct (positive_has_floor n (fun i j => if free i j then (a i j - ε) / (1 + Rabs (p i j)) else 1))
    as (t & t_pos & short).
  { intros i j Hi Hj. pose proof (proj2 (marked i Hi) j Hj) as place. pose proof (Rabs_pos (p i j)).
    destruct (free i j); [apply Rdiv_lt_0_compat|]; lra. }
  assert (moved : floored n (a ⊕ (- t) ⊙ p)).
  { intros i Hi. unfold plus, scale. split.
    - rewrite <- sum_plus, <- sum_scale, (proj1 (inside i Hi)). unfold p.
      rewrite (tangential_sums_to_zero n a) by assumption. ring.
    - intros j Hj. specialize (short i Hi j Hj). pose proof (proj2 (marked i Hi) j Hj) as place.
      pose proof (Rabs_pos (p i j)). pose proof (Rle_abs (p i j)). destruct (free i j) eqn:is_free.
      + apply Rle_div_r in short; nra.
      + unfold p, tangential, clip. rewrite is_free. pose proof (Rmin_r (g i j - level g i) 0). nra. }
  pose proof (stationary_inequality _ _ _ _ _ within moved) as uphill.
  replace (a ⊕ (- t) ⊙ p ⊖ a) with ((- t) ⊙ p) in uphill by (matrix_ext i j; ring).
  rewrite norm_scale, Rabs_Ropp, Rabs_pos_eq, dot_comm, dot_scale in uphill by lra.
  assert (projection : dot n p g = norm n p ^ 2 + dot n (fun i _ => level g i) p).
  { rewrite norm_squared. entrywise. unfold p, tangential, clip, Rmin.
    destruct (free i j); [|destruct Rle_dec]; ring. }
  rewrite level_is_orthogonal in projection by (intros; now apply (tangential_sums_to_zero n a)).
  rewrite projection in uphill.
  pose proof (stationary_nonneg _ _ _ _ within). assert (norm n p ^ 2 <= E * norm n p) by nra. nra.
Qed.
End Cone.
