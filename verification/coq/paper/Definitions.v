(** Every notion that Theorems.v uses, beyond those of basics/Probability.v. This file holds definitions only.

    Each of the paper's vectors is a matrix with one column for each symbol of U: x has the one row P(u), z has a row
    P(u|x) for each input, and λ has the row of the marginal and then one for each secret. F₀ and H₀ are the
    paper's F⁰ and H⁰, as Coq allows no superscript in a name. *)
From Coquelicot Require Import Coquelicot.
From Ppib Require Import Probability.

(** Q is diag(q) ⊗ I, ε is the floor of correction 2, and η is the paper's η₁. *)
Class Setting := { source :> Source; nU : nat; β : R; ρ : R; τ : R; γ : R; q : nat -> R; ε : R; d : R; η : R }.

(** The paper's u = (x, z, λ). *)
Record point := { x : matrix; z : matrix; λ : matrix }.

Definition plus (a b : matrix) : matrix := fun i j => a i j + b i j.
Definition minus (a b : matrix) : matrix := fun i j => a i j - b i j.
Definition scale (c : R) (a : matrix) : matrix := fun i j => c * a i j.
Infix "⊕" := plus (at level 50, left associativity).
Infix "⊖" := minus (at level 50, left associativity).
Infix "⊙" := scale (at level 41, right associativity).
(** A real power of a positive number. *)
Infix "^^" := Rpower (at level 30, right associativity).

Definition eventually (holds : nat -> Prop) : Prop := exists N, forall k, (N <= k)%nat -> holds k.
Definition limsup_le (f : nat -> R) (c : R) : Prop := forall δ, 0 < δ -> eventually (fun k => f k <= c + δ).
(** For terms that are not negative. *)
Definition summable (f : nat -> R) : Prop := exists c, forall n, sum n f <= c.
Definition increasing (φ : nat -> nat) : Prop := forall k, (φ k < φ (S k))%nat.

Section Paper.
Context {setting : Setting}.

(** What every theorem assumes. *)
Class Valid : Prop := {
  joint : joint_distribution;
  ρ_pos : 0 < ρ; τ_range : 0 <= τ <= 1; γ_nonneg : 0 <= γ; q_nonneg : forall i, (i < nX)%nat -> 0 <= q i;
  ε_nonneg : 0 <= ε; d_pos : 0 < d; η_pos : 0 < η }.

(** ** Section II. The first argument, n, is the number of rows. *)
Definition total (n : nat) (a : matrix) : R := ∑ i < n, ∑ j < nU, a i j.
Definition dot n (a b : matrix) : R := total n (fun i j => a i j * b i j).
Definition sqnorm n a : R := dot n a a.
Definition norm n a : R := sqrt (sqnorm n a).

(** Each row lies in the simplex with floor ε. *)
Definition floored n (a : matrix) : Prop :=
  forall i, (i < n)%nat -> sum nU (a i) = 1 /\ forall j, (j < nU)%nat -> ε <= a i j.
Definition positive n (a : matrix) : Prop := forall i j, (i < n)%nat -> (j < nU)%nat -> 0 < a i j.
(** If 0 < ε, this is just [floored]. *)
Definition admissible n a : Prop := floored n a /\ positive n a.
Definition normal_cone n a ν : Prop := forall b, floored n b -> dot n ν (b ⊖ a) <= 0.
(** dist(0, g + N(a)) ≤ E. *)
Definition stationary n a g (E : R) : Prop := exists ν, normal_cone n a ν /\ norm n (g ⊕ ν) <= E.

(** ** Section III *)
Definition nΛ : nat := S nS.
(** B is b ⊗ I. Row 1 + s of b is P(x|s) - P(x), and zero for a secret that never occurs. *)
Definition b (row i : nat) : R := match row with O => pX i | S s => (pSX s i - pS s * pX i) / pS s end.
Definition A (a : matrix) : matrix := fun row j => match row with O => a O j | S _ => 0 end.
Definition Aᵀ (l : matrix) : matrix := fun _ j => l O j.
Definition B (a : matrix) : matrix := fun row j => ∑ i < nX, b row i * a i j.
Definition Bᵀ (l : matrix) : matrix := fun i j => ∑ row < nΛ, b row i * l row j.
Definition Q (a : matrix) : matrix := fun i j => q i * a i j.
Definition D (a : matrix) : matrix := fun i j => pX i * a i j.

Definition F₀ (x : matrix) : R := (1 - β) * entropy nU (x O).
Definition H₀ (z : matrix) : R :=
  - conditional_entropy nX nU pX z + β * conditional_entropy nY nU pY (pU_given_Y z).
Definition grad_F₀ (x : matrix) : matrix := fun i j => (β - 1) * (ln (x i j) + 1).
Definition grad_H₀ (z : matrix) : matrix :=
  fun i j => pX i * (ln (z i j) + 1) - β * (∑ y < nY, pYX y i * (ln (pU_given_Y z y j) + 1)).
Definition objective (u : point) : R := F₀ (x u) + H₀ (z u).
Definition residual (u : point) : matrix := A (x u) ⊖ B (z u).
Definition in_domain (u : point) : Prop := admissible 1 (x u) /\ admissible nX (z u).

(** ** Section IV. Where two points are named, v is the iterate after u. *)
Definition Δx u v := x v ⊖ x u.
Definition Δz u v := z v ⊖ z u.
Definition Δλ u v := λ v ⊖ λ u.

Definition lagrangian x z l : R :=
  F₀ x + H₀ z + (1 - τ) * dot nΛ l (A x ⊖ B z) + ρ / 2 * sqnorm nΛ (A x ⊖ B z).
Definition dual_update x z l : matrix := (1 - τ) ⊙ l ⊕ ρ ⊙ (A x ⊖ B z).
Definition minimiser n (f : matrix -> R) a : Prop := floored n a /\ forall a', floored n a' -> f a <= f a'.

(** One step of Algorithm 1. Each subproblem differs from the printed one by a constant. *)
Definition algorithm_step u v : Prop :=
  minimiser 1 (fun a => lagrangian a (z u) (λ u)) (x v) /\
  minimiser nX (fun a => lagrangian (x v) a (λ u) + γ / 2 * dot nX (Q (a ⊖ z u)) (a ⊖ z u)) (z v) /\
  λ v = dual_update (x v) (z v) (λ u).

(** One step whose first-order conditions hold to within E, as in Section VII. E = 0 is an exact step.
    Beyond the alphabets, the dual equation only gives a value to entries that nothing reads. *)
Definition x_gradient u v := grad_F₀ (x v) ⊕ Aᵀ (dual_update (x v) (z u) (λ u)).
Definition z_gradient u v := grad_H₀ (z v) ⊖ Bᵀ (dual_update (x v) (z v) (λ u)) ⊕ γ ⊙ Q (Δz u v).
Record step (E : R) u v : Prop := {
  from_domain : in_domain u;
  to_domain : in_domain v;
  x_optimality : stationary 1 (x v) (x_gradient u v) E;
  z_optimality : stationary nX (z v) (z_gradient u v) E;
  dual_equation : λ v = dual_update (x v) (z v) (λ u) }.

(** ** Section V *)
(** The premise as printed, asked only above the floor. *)
Definition printed_premise (ω : R) : Prop := forall a a', admissible nX a -> admissible nX a' ->
  H₀ a + dot nX (grad_H₀ a) (a' ⊖ a) - ω / 2 * sqnorm nΛ (B (a' ⊖ a)) <= H₀ a'.

(** Its repair: (a) and (b) of correction 1, for the step from a to a'. W is ω D. *)
Definition secant_gap a a' : R := - dot nX (grad_H₀ a' ⊖ grad_H₀ a) (a' ⊖ a).
Definition tangent_gap a a' : R := 2 * (H₀ a' - dot nX (grad_H₀ a') (a' ⊖ a) - H₀ a).
Definition W (ω : R) h : R := ω * dot nX (D h) h.
Definition modulus (ω : R) a a' : Prop := secant_gap a a' <= W ω (a' ⊖ a) /\ tangent_gap a a' <= W ω (a' ⊖ a).
Definition own_modulus a a' : R := Rmax 0 (Rmax (secant_gap a a') (tangent_gap a a')) / W 1 (a' ⊖ a).

(** [Ez ω h] is the paper's squared norm of h in the matrix E_z, and so on. AᵀA = I. *)
Definition μ : R := β - 1.
Definition Ez ω h : R := W ω h + 2 * ρ * η * sqnorm nΛ (B h).
Definition Dz h : R := ρ * η * sqnorm nΛ (B h) + γ / 2 * dot nX (Q h) h.
Definition Mx : R := (1 + 2 * d) * μ + (1 - d / η) * ρ.
Definition Mz ω h : R := ρ * sqnorm nΛ (B h) - W ω h + 2 * γ * dot nX (Q h) h - 2 * d * Ez ω h.
Definition aλ : R := d * τ / ρ - (1 - τ) * (2 - τ) / (2 * ρ).

(** The repaired condition, with M_z ⪰ c I for a c > 0. The paper's γ > 0 and Q ≻ 0 are not needed beside it. *)
Definition condition (ω c : R) : Prop :=
  1 < β /\ 0 < τ < 1 /\ (1 - τ) * (2 - τ) / (2 * τ) < d <= η /\ 0 < c /\ forall h, c * sqnorm nX h <= Mz ω h.
Definition C1 (c : R) : R := Rmin (Rmin (Mx / 2) (c / 2)) aλ.

(** The bracket of Proposition 2, the bracket that d multiplies, and P(w) for w = (v, z u, λ u). *)
Definition shifted_lagrangian u : R := lagrangian (x u) (z u) (λ u) - τ * (1 - τ) / (2 * ρ) * sqnorm nΛ (λ u).
Definition memory u v : R := Dz (Δz u v) + (1 - τ) / (2 * ρ) * sqnorm nΛ (Δλ u v).
Definition P u v : R := shifted_lagrangian v + d * memory u v.

(** The fall that Lemma 1 promises, and its slack σ for the errors E0 and E1 of the last step and of this one. *)
Definition descent ω u v : R := Mx / 2 * sqnorm 1 (Δx u v) + Mz ω (Δz u v) / 2 + aλ * sqnorm nΛ (Δλ u v).
Definition primal_length u v : R := norm 1 (Δx u v) + norm nX (Δz u v).
Definition σ (E0 E1 : R) u v : R := ((1 + d) * E1 + d * E0) * primal_length u v.

(** ‖v - u‖. *)
Definition distance u v : R := sqrt (sqnorm 1 (Δx u v) + sqnorm nX (Δz u v) + sqnorm nΛ (Δλ u v)).
Definition converges (u : nat -> point) v : Prop := is_lim_seq (fun k => distance (u k) v) 0.
Definition accumulation_point (u : nat -> point) v : Prop :=
  exists φ, increasing φ /\ converges (fun k => u (φ k)) v.

Definition kkt_x v := grad_F₀ (x v) ⊕ Aᵀ (λ v).
Definition kkt_z v := grad_H₀ (z v) ⊖ Bᵀ (λ v).
Definition KKT (e : R) v : Prop :=
  in_domain v /\ stationary 1 (x v) (kkt_x v) e /\ stationary nX (z v) (kkt_z v) e /\ norm nΛ (residual v) <= e.

(** ** Section VI *)
(** The gradient of the smooth part of P, in x, z and λ. In the previous z and λ it is minus these two pulls. *)
Definition z_pull u v := (2 * d * ρ * η) ⊙ Bᵀ (B (Δz u v)) ⊕ (d * γ) ⊙ Q (Δz u v).
Definition λ_pull u v := (d * (1 - τ) / ρ) ⊙ Δλ u v.
Definition grad_Px v := grad_F₀ (x v) ⊕ Aᵀ (dual_update (x v) (z v) (λ v)).
Definition grad_Pz u v := grad_H₀ (z v) ⊖ Bᵀ (dual_update (x v) (z v) (λ v)) ⊕ z_pull u v.
Definition grad_Pλ u v := (1 - τ) ⊙ residual v ⊖ (τ * (1 - τ) / ρ) ⊙ λ v ⊕ λ_pull u v.

(** u + t h. *)
Definition moved u (t : R) h : point := {| x := x u ⊕ t ⊙ x h; z := z u ⊕ t ⊙ z h; λ := λ u ⊕ t ⊙ λ h |}.

(** dist(0, ∂P(w)) ≤ E, where ∂P is that gradient plus the normal cones in x and z. *)
Definition subgradient_length (Ex Ez : R) u v : R :=
  sqrt (Ex ^ 2 + Ez ^ 2 + sqnorm nΛ (grad_Pλ u v) + sqnorm nX (z_pull u v) + sqnorm nΛ (λ_pull u v)).
Definition subgradient_within (E : R) u v : Prop := exists Ex Ez,
  stationary 1 (x v) (grad_Px v) Ex /\ stationary nX (z v) (grad_Pz u v) Ez /\ subgradient_length Ex Ez u v <= E.

(** ‖B‖ ≤ nB and ‖Q‖ ≤ nQ. The norm of AᵀB is that of p_X. *)
Definition norm_bounds (nB nQ : R) : Prop :=
  0 <= nB /\ (forall h, norm nΛ (B h) <= nB * norm nX h) /\ 0 <= nQ /\ forall i, (i < nX)%nat -> q i <= nQ.
Definition nAB : R := sqrt (∑ i < nX, pX i ^ 2).
Definition C2 (nB nQ : R) : R :=
  sqrt (((1 - τ) * (1 + nB) + (1 - τ) * (2 * d + 1 - τ) / ρ) ^ 2 +
        (ρ * nAB + 4 * d * ρ * η * nB ^ 2 + (Rabs (d - 1) + d) * γ * nQ) ^ 2).

(** C_KKT of Corollary 1, given C of Theorem 3. *)
Definition C_KKT (nB nQ C : R) : R := C * Rmax (2 * Rmax (ρ * nAB) (γ * nQ)) (1 + nB).

(** ** Runs. [u k] is iterate k; [E k] and [ω k] belong to the step that ends there. *)
Section Run.
Variable u : nat -> point.

(** P(wᵏ), and σ₂ + ... + σ_k. Both are used from k = 1. *)
Definition Pk (k : nat) : R := P (u (pred k)) (u k).
Definition slack (E : nat -> R) (k : nat) : R :=
  ∑ j < pred k, σ (E (1 + j)%nat) (E (2 + j)%nat) (u (S j)) (u (S (S j))).
Definition total_descent (ω : nat -> R) (k : nat) : R := ∑ j < pred k, descent (ω (2 + j)%nat) (u (S j)) (u (S (S j))).

(** The least objective of iterates 1 to k, and the P₀ that the auditor takes. *)
Fixpoint least_objective (k : nat) : R :=
  match k with O => objective (u 1%nat) | S j => Rmin (least_objective j) (objective (u k)) end.
Definition own_P0 (k : nat) : R := Rmax ((1 - β) * ln (INR nU)) (least_objective k).

(** M and P_low of Lemma 2, given a lower bound P0 on the objective. *)
Definition M E (P0 : R) k : R := Rmax (sqnorm nΛ (λ (u 1%nat))) (2 * ρ / (τ * (1 - τ)) * (Pk 1 + slack E k - P0)).
Definition P_low E (P0 : R) k : R := P0 - (1 - τ) ^ 2 / (2 * ρ) * M E P0 k.

(** The first K steps are right to within E, and each has a modulus that meets the condition. *)
Definition run_until (K : nat) (E ω : nat -> R) : Prop := forall k, (k < K)%nat ->
  step (E (S k)) (u k) (u (S k)) /\ modulus (ω (S k)) (z (u k)) (z (u (S k))) /\ exists c, condition (ω (S k)) c.

(** An endless run above a positive floor, with one modulus that meets the condition. *)
Definition run (E : nat -> R) (ω c : R) : Prop :=
  0 < ε /\ condition ω c /\ forall k, step (E (S k)) (u k) (u (S k)) /\ modulus ω (z (u k)) (z (u (S k))).

(** The conclusions of Theorem 1. *)
Record subsequential_convergence : Prop := {
  bounded : exists c, forall k, distance (u O) (u k) <= c;
  accumulates : exists v, accumulation_point u v;
  differences_vanish : is_lim_seq (fun k => distance (u k) (u (S k))) 0;
  residual_limsup : forall Λ, limsup_le (fun k => norm nΛ (λ (u k))) Λ ->
    limsup_le (fun k => norm nΛ (residual (u k))) (τ / ρ * Λ);
  limits_are_KKT : forall v, accumulation_point u v ->
    KKT (τ / ρ * norm nΛ (λ v)) v /\ forall Λ, limsup_le (fun k => norm nΛ (λ (u k))) Λ -> KKT (τ / ρ * Λ) v }.

(** The Lyapunov error e_k, for the limit v. *)
Definition error (v : point) (k : nat) : R := Pk k - P v v.

(** The inequality of Lemma 4 at w* = (v, z v, λ v). It is asked only at the iterates, which is less than printed. *)
Definition KL_inequality (v : point) (C3 θ : R) : Prop := 0 < C3 /\ 0 <= θ < 1 /\ exists δ, 0 < δ /\
  forall k E, distance (u k) v < δ -> distance (u (S k)) v < δ -> 0 < error v (S k) < δ ->
    subgradient_within E (u k) (u (S k)) -> C3 * error v (S k) ^^ θ <= E.
End Run.
End Paper.

(** ** The test for private utility. The two null spaces ignore inputs that never occur, as a / 0 = 0. *)
Definition useful {source : Source} (m : nat) (z : matrix) : Prop :=
  exists y u, (y < nY)%nat /\ (u < m)%nat /\ pYU z y u <> pY y * pU z u.
Definition null_S {source : Source} (v : nat -> R) := forall s, (s < nS)%nat -> ∑ i < nX, pSX s i / pX i * v i = 0.
Definition null_Y {source : Source} (v : nat -> R) := forall y, (y < nY)%nat -> ∑ i < nX, pYX y i / pX i * v i = 0.

(** The source of Section VIII. *)
Definition paper_example : Source := {| nS := 4; nX := 4; nY := 2; pSXY s i y :=
  let p := match i with 0%nat => 4 / 10 | 1%nat => 2 / 10 | 2%nat => 3 / 10 | _ => 1 / 10 end in
  if (Nat.div2 s =? Nat.div2 i)%nat then / 8 * (if (y =? 0)%nat then p else 1 - p) else 0 |}.

(** The constants of Lemma 6, Theorem 2 and Theorem 3, and the bounds of Theorem 2 at n steps after k₀. *)
Definition Cbar (C1 C2 C3 : R) : R := C1 * C3 ^ 2 / C2 ^ 2.
Definition rate_μ (θ C e0 : R) : R := (2 * θ - 1) * C / (1 + C * e0 ^^ (2 * θ - 1)) ^^ (2 * θ).
Definition rate_C (θ C C1 : R) : R := 3 / ((1 - θ) * sqrt (C1 * C)) + sqrt (3 / C1).
Definition linear_bound (θ C e0 n : R) : R := e0 * (1 + C * e0 ^^ (2 * θ - 1)) ^^ (- n).
Definition sublinear_base (θ C e0 n : R) : R := rate_μ θ C e0 * n + e0 ^^ (1 - 2 * θ).
