(** Algorithm 1 can always take its next step, and that step meets the first-order conditions.

    A continuous function attains its infimum on the floored simplex, along a convergent minimising sequence.
    The set is convex, so no slope from a minimiser towards another of its points is negative. *)
From Coq Require Import ClassicalEpsilon.
From Ppib Require Export Continuity Derivatives Descent.

(** Taking exp first spares a proof that f is bounded below. *)
Lemma minimising_sequence {T} (set : T -> Prop) (f : T -> R) start : set start ->
  exists a : nat -> T, (forall k, set (a k)) /\ forall k c, set c -> exp (f (a k)) <= exp (f c) + / INR (S k).
Proof.
  intros inhabited. destruct (completeness (fun r => exists c, set c /\ r = - exp (f c))) as (top & upper & least).
  { exists 0. intros r (c & _ & ->). pose proof (exp_pos (f c)). lra. }
  { eauto. }
  destruct (choice (fun k c => set c /\ exp (f c) <= - top + / INR (S k))) as [a close].
  - intros k. assert (0 < / INR (S k)) by (apply Rinv_0_lt_compat, lt_0_INR; lia). apply NNPP. intros none.
    enough (top <= top - / INR (S k)) by lra. apply least. intros r (c & inside & ->).
    apply Rnot_lt_le. intros lower. apply none. exists c. split; [assumption | lra].
  - exists a. split; [apply close|]. intros k c inside.
    assert (- exp (f c) <= top) by (apply upper; eauto). destruct (close k). lra.
Qed.

Section Existence.
Context {setting : Setting} {valid : Valid}.
Hypothesis floor : 0 < ε.

Lemma minimiser_exists n f start : floored n start ->
  (forall a l, positive n l -> tends n a l -> is_lim_seq (fun k => f (a k)) (f l : R)) -> exists a, minimiser n f a.
Proof.
  intros inhabited continuous. destruct (minimising_sequence (floored n) f start inhabited) as (a & inside & low).
  destruct (floored_compact n a inside) as (φ & l & grows & close & l_inside).
  exists l. split; [assumption|]. intros c c_inside.
  assert (exp (f l) <= exp (f c) + 0).
  { apply (limit_le (fun k => exp (f (a (φ k)))) (fun k => exp (f c) + / INR (S (φ k)))); auto.
    - apply is_lim_seq_continuous; [apply derivable_continuous_pt, derivable_pt_exp|].
      apply continuous; [now apply floored_admissible | assumption].
    - apply is_lim_seq_plus'; [apply is_lim_seq_const | exact (limit_subsequence _ _ φ grows harmonic_vanishes)]. }
  apply Rnot_lt_le. intros higher. apply exp_increasing in higher. lra.
Qed.

Lemma floored_convex n a c t : floored n a -> floored n c -> 0 <= t <= 1 -> floored n (a ⊕ t ⊙ (c ⊖ a)).
Proof.
  intros a_inside c_inside range i Hi. destruct (a_inside i Hi) as [a_one a_above], (c_inside i Hi) as [c_one c_above].
  unfold plus, scale, minus. split.
  - rewrite <- sum_plus, <- sum_scale, <- sum_minus, a_one, c_one. ring.
  - intros j Hj. specialize (a_above j Hj). specialize (c_above j Hj). nra.
Qed.

Lemma minimiser_stationary n f a g :
  minimiser n f a -> (forall h, has_slope (fun t => f (a ⊕ t ⊙ h)) (dot n g h)) -> stationary n a g 0.
Proof.
  intros [inside least] gradient. apply stationary_of_inequality. intros c c_inside.
  apply (slope_at_minimum _ _ (gradient (c ⊖ a))). intros t range. rewrite (proj1 (passes_line a (c ⊖ a))).
  apply least, floored_convex; auto. lra.
Qed.

Lemma algorithm_step_is_exact u v : in_domain u -> algorithm_step u v -> step 0 u v.
Proof.
  intros domain (in_x & in_z & dual). pose proof domain as [_ [_ old_pos]].
  pose proof (floored_admissible _ _ floor (proj1 in_x)) as x_admissible.
  pose proof (floored_admissible _ _ floor (proj1 in_z)) as z_admissible.
  split; [assumption | now split | | | assumption].
  - apply (minimiser_stationary _ _ _ _ in_x). intros h. eapply slope_eq.
    + exact (slope_lagrangian _ _ _ _ _ _ _ _ _ (proj2 x_admissible) old_pos
               (passes_line _ h) (passes_const _) (passes_const (λ u))).
    + rewrite !dot_still. unfold x_gradient. ring.
  - apply (minimiser_stationary _ _ _ _ in_z). intros h. eapply slope_eq; [apply slope_plus|].
    + exact (slope_lagrangian _ _ _ _ _ _ _ _ _ (proj2 x_admissible) (proj2 z_admissible)
               (passes_const _) (passes_line _ h) (passes_const (λ u))).
    + apply slope_scale. exact (slope_Q_form _ _ _ (passes_minus _ _ _ _ _ _ (passes_line _ h) (passes_const (z u)))).
    + replace (h ⊖ still) with h by (matrix_ext i j; unfold still; ring).
      unfold z_gradient, Δz. rewrite !dot_still, (dot_plus nX), dot_scale. field.
Qed.

(** Conversely, where the proximal term outweighs W both subproblems are convex, and a stationary point is least. *)
Lemma exact_step_is_algorithm_step u v : 1 <= β -> (forall i, (i < nX)%nat -> (β - 1) / ε * pX i <= γ * q i) ->
  step 0 u v -> algorithm_step u v.
Proof.
  intros large outweighs stepped. destruct (to_domain _ _ _ stepped) as [xv zv]. pose proof ρ_pos.
  assert (penalty : forall r r', dot nΛ ((1 - τ) ⊙ λ u ⊕ ρ ⊙ r) (r' ⊖ r) <=
    (1 - τ) * (dot nΛ (λ u) r' - dot nΛ (λ u) r) + ρ / 2 * (sqnorm nΛ r' - sqnorm nΛ r)).
  { intros. entrywise. pose proof (pow2_ge_0 (r' i j - r i j)). nra. }
  split; [|split]; [split; [apply xv|] | split; [apply zv|] | apply stepped]; intros a inside;
    pose proof (floored_admissible _ _ floor inside) as a_admissible; unfold lagrangian.
  - pose proof (x_inequality _ _ _ _ stepped inside) as uphill.
    pose proof (F₀_strongly_convex _ _ large a_admissible xv).
    specialize (penalty (A (x v) ⊖ B (z u)) (A a ⊖ B (z u))). unfold dual_update in uphill.
    replace (A a ⊖ B (z u) ⊖ _) with (A a ⊖ A (x v)) in penalty by (matrix_ext i j; ring).
    pose proof (sqnorm_nonneg 1 (a ⊖ x v)). unfold μ in *. nra.
  - pose proof (z_inequality _ _ _ _ stepped inside) as uphill.
    destruct (modulus_of_floor a (z v) large floor inside (proj1 zv)) as [_ tangent]. unfold tangent_gap in tangent.
    specialize (penalty (A (x v) ⊖ B (z v)) (A (x v) ⊖ B a)).
    replace (A (x v) ⊖ B a ⊖ _) with (B (z v) ⊖ B a) in penalty by (matrix_ext i j; ring).
    rewrite (dual_equation _ _ _ stepped), (dot_reverse nX (grad_H₀ _)), (dot_reverse nΛ) in uphill.
    assert (W ((β - 1) / ε) (z v ⊖ a) + 2 * γ * dot nX (Q (Δz u v)) (a ⊖ z v) <=
            γ * (dot nX (Q (a ⊖ z u)) (a ⊖ z u) - dot nX (Q (z v ⊖ z u)) (z v ⊖ z u))).
    { unfold W, Δz, D, Q. entrywise. pose proof (outweighs i Hi). pose proof (pow2_ge_0 (a i j - z v i j)). nra. }
    unfold dual_update in uphill. lra.
Qed.

Lemma next_step_exists u : in_domain u -> exists v, algorithm_step u v.
Proof.
  intros [[x_inside _] [z_inside _]].
  destruct (minimiser_exists 1 (fun a => lagrangian a (z u) (λ u)) _ x_inside) as [x' in_x].
  { intros. unfold lagrangian. limit. }
  destruct (minimiser_exists nX (fun a => lagrangian x' a (λ u) + γ / 2 * dot nX (Q (a ⊖ z u)) (a ⊖ z u)) _ z_inside)
    as [z' in_z].
  { intros. unfold lagrangian. limit. }
  now exists {| x := x'; z := z'; λ := dual_update x' z' (λ u) |}.
Qed.

Lemma algorithm_steps_are_exact u :
  in_domain (u O) -> (forall k, algorithm_step (u k) (u (S k))) -> forall k, step 0 (u k) (u (S k)).
Proof. intros start steps k. induction k as [|k IH]; apply algorithm_step_is_exact; auto. apply IH. Qed.

Lemma run_exists start : in_domain start -> exists u, u O = start /\ forall k, algorithm_step (u k) (u (S k)).
Proof.
  intros domain. destruct (choice (fun u v => in_domain u -> algorithm_step u v)) as [next steps].
  { intros u. destruct (classic (in_domain u)) as [inside | outside]; [|now exists u].
    destruct (next_step_exists u inside) as [v ?]. now exists v. }
  exists (fun k => Nat.iter k next start). split; [reflexivity|]. intros k. apply steps.
  induction k as [|k IH]; [assumption | apply (algorithm_step_is_exact _ _ IH (steps _ IH))].
Qed.

Lemma algorithm_gives_run u c : condition ((β - 1) / ε) c ->
  in_domain (u O) -> (forall k, algorithm_step (u k) (u (S k))) -> run u (fun _ => 0) ((β - 1) / ε) c.
Proof.
  intros met start steps. split; [assumption | split; [assumption|]]. intros k.
  pose proof (algorithm_steps_are_exact u start steps k) as stepped. split; [assumption|].
  apply modulus_of_floor; [apply Rlt_le, met | assumption | apply stepped..].
Qed.
End Existence.
