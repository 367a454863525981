(** The two sides of each inequality that the auditor checks, and the proof that they are those of Theorems.v.
    Enclosure.v evaluates these very expressions, so an enclosure cannot drift from its theorem. *)
From Ppib Require Export Cone.
From Ppib Require Import Theorems.

Inductive inequality :=
  | DualUpdate | XOptimality | ZOptimality | StepInequality | LagrangianDescent | LyapunovDescent | DualBound
  | LyapunovLowerBound | VanishingDifferences | KktX | KktZ | KktFeasibility | SubgradientBound.

Definition first_step (which : inequality) : nat :=
  match which with StepInequality | LyapunovDescent | LyapunovLowerBound | VanishingDifferences => 2 | _ => 1 end.

Section Sides.
Context {setting : Setting}.
(** [x_free k] and [z_free k] mark the entries of iterate k that are above the floor. *)
Variables (iterate : nat -> point) (E : nat -> R) (nB nQ : R) (x_free z_free : nat -> nat -> nat -> bool).

Definition step_modulus (k : nat) : R := own_modulus (z (iterate (pred k))) (z (iterate k)).
Definition x_distance k g : R := norm 1 (tangential (x_free k) g).
Definition z_distance k g : R := norm nX (tangential (z_free k) g).

Definition left_side (which : inequality) (k : nat) : R :=
  let u := iterate (pred (pred k)) in let v := iterate (pred k) in let w := iterate k in
  match which with
  | DualUpdate => norm nΛ (λ w ⊖ dual_update (x w) (z w) (λ v))
  | XOptimality => x_distance k (x_gradient v w)
  | ZOptimality => z_distance k (z_gradient v w)
  | StepInequality => memory v w - memory u v
  | LagrangianDescent => shifted_lagrangian w - shifted_lagrangian v
  | LyapunovDescent => P v w - P u v
  | DualBound => sqnorm nΛ (λ w)
  | LyapunovLowerBound => P_low iterate E (own_P0 iterate k) k
  | VanishingDifferences => total_descent iterate step_modulus k
  | KktX => x_distance k (kkt_x w)
  | KktZ => z_distance k (kkt_z w)
  | KktFeasibility => norm nΛ (residual w)
  | SubgradientBound => subgradient_length (x_distance k (grad_Px w)) (z_distance k (grad_Pz v w)) v w
  end.

Definition right_side (which : inequality) (k : nat) : R :=
  let v := iterate (pred k) in let w := iterate k in let ω := step_modulus k in
  match which with
  | DualUpdate => 0
  | XOptimality | ZOptimality => E k
  | StepInequality =>
      (ρ / (2 * η) - μ) * sqnorm 1 (Δx v w) + Ez ω (Δz v w) - τ / ρ * sqnorm nΛ (Δλ v w)
      + (E k + E (pred k)) * primal_length v w
  | LagrangianDescent =>
      - (μ + ρ) / 2 * sqnorm 1 (Δx v w)
      - (ρ * sqnorm nΛ (B (Δz v w)) - W ω (Δz v w) + 2 * γ * dot nX (Q (Δz v w)) (Δz v w)) / 2
      + (1 - τ) * (2 - τ) / (2 * ρ) * sqnorm nΛ (Δλ v w) + E k * primal_length v w
  | LyapunovDescent => σ (E (pred k)) (E k) v w - descent ω v w
  | DualBound => M iterate E (own_P0 iterate k) k
  | LyapunovLowerBound => Pk iterate k
  | VanishingDifferences => Pk iterate 1 - Pk iterate k + slack iterate E k
  | KktX => ρ * (nAB * norm nX (Δz v w)) + E k
  | KktZ => γ * (nQ * norm nX (Δz v w)) + E k
  | KktFeasibility => (norm nΛ (Δλ v w) + τ * norm nΛ (λ v)) / ρ
  | SubgradientBound => C2 nB nQ * distance v w + 2 * E k
  end.

Theorem sides_are_ordered {valid : Valid} which k :
  run_until iterate k E step_modulus -> norm_bounds nB nQ ->
  marks (x_free k) 1 (x (iterate k)) -> marks (z_free k) nX (z (iterate k)) -> (first_step which <= k)%nat ->
  left_side which k <= right_side which k.
Proof.
  intros running norms x_marked z_marked late. destruct k as [|k]; [destruct which; simpl in late; lia|].
  destruct (running k) as (stepped & curved & _ & large & _); [lia|]. apply Rlt_le in large.
  assert (before : (2 <= S k)%nat -> step (E k) (iterate (pred k)) (iterate k)).
  { destruct k as [|j]; [lia|]. intros _. apply running. lia. }
  destruct (to_domain _ _ _ stepped) as [[x_inside _] [z_inside _]].
  pose proof (fun g E => tangential_is_least _ _ _ g E x_inside x_marked) as in_x.
  pose proof (fun g E => tangential_is_least _ _ _ g E z_inside z_marked) as in_z.
  pose proof (lemma_2 iterate (S k) E _ _ running ltac:(lia) (or_intror eq_refl)) as [dual lower].
  pose proof (theorem_1_residuals _ _ _ _ _ stepped norms) as (kkt_in_x & kkt_in_z & feasibility).
  destruct which; cbv beta iota zeta delta [left_side right_side]; simpl pred; simpl in late.
  - right. apply norm_zero. intros. rewrite <- (dual_equation _ _ _ stepped). apply Rminus_eq_0.
  - apply in_x, stepped.
  - apply in_z, stepped.
  - apply proposition_1; auto.
  - now apply proposition_2.
  - apply lemma_1; auto.
  - exact dual.
  - exact (lower late).
  - exact (theorem_1_sum _ _ _ _ running (le_n_S _ _ (Nat.le_0_l k))).
  - now apply in_x.
  - now apply in_z.
  - exact feasibility.
  - destruct (lemma_3 _ _ _ _ _ stepped norms) as (Ex & Ez & x_within & z_within & short).
    eapply Rle_trans; [|exact short]. apply sqrt_le_1_alt. do 3 apply Rplus_le_compat_r.
    apply Rplus_le_compat; apply pow_incr; (split; [apply norm_nonneg|]); [apply in_x | apply in_z]; auto.
Qed.
End Sides.
