(** The theorems of Zhong, Assaad and Sreekumar, "Information Bottleneck under Perfect Privacy", as corrected in
    docs/corrections.md. They are in the paper's order. Definitions.v defines every term, and Instances.v meets the
    hypotheses on the paper's example. Each proof only names lemmas of the other files.

    Successive iterates are u, v, w. An exact step has E = 0. *)
From Ppib Require Import Reformulation PrivateUtility Existence Rates Exponent.

(** * Section III: the problem *)
Theorem private_utility_test {source : Source} : joint_distribution ->
  (exists m z, channel nX m z /\ private m z /\ useful m z) <-> exists v, null_S v /\ ~ null_Y v.
Proof.
  intros distributed. split.
  - intros (m & z & _ & ? & ?). now apply (private_utility_needs_rank distributed m z).
  - intros (v & ? & ?). exists 2%nat. now apply (rank_gives_private_utility distributed v).
Qed.

Theorem two_symbols_suffice {source : Source} v : joint_distribution -> null_S v -> ~ null_Y v ->
  exists z, channel nX 2 z /\ private 2 z /\ useful 2 z.
Proof. intros distributed. apply (rank_gives_private_utility distributed). Qed.

Section Theorems.
Context {setting : Setting} {valid : Valid}.

Theorem objective_is_information x z : channel nX nU z -> (forall j, (j < nU)%nat -> x O j = pU z j) ->
  F₀ x + H₀ z = rate nU z - β * utility nU z.
Proof. apply objective_at_marginal. Qed.

Theorem constraint_is_privacy x z : (forall row j, (row < nΛ)%nat -> (j < nU)%nat -> A x row j = B z row j) <->
  (forall j, (j < nU)%nat -> x O j = pU z j) /\ private nU z.
Proof. apply constraint_as_privacy. Qed.

(** So at a point strictly above the floor, [KKT] is about the paper's own simplices. *)
Theorem untouched_floor n a ν c : floored n a -> positive n (fun i j => a i j - ε) -> normal_cone n a ν ->
  channel n nU c -> dot n ν (c ⊖ a) <= 0.
Proof. apply cone_of_the_simplex. Qed.

Theorem gradient_of_F₀ x h : positive 1 x -> derivable_pt_lim (fun t => F₀ (x ⊕ t ⊙ h)) 0 (dot 1 (grad_F₀ x) h).
Proof. intros. now apply slope_F₀, passes_line. Qed.

Theorem gradient_of_H₀ z h : positive nX z -> derivable_pt_lim (fun t => H₀ (z ⊕ t ⊙ h)) 0 (dot nX (grad_H₀ z) h).
Proof. intros. now apply slope_H₀, passes_line. Qed.

(** * Section IV: Algorithm 1 *)
Theorem updates_have_minimisers u : 0 < ε -> in_domain u -> exists v, algorithm_step u v.
Proof. intros. now apply next_step_exists. Qed.

Theorem first_order_conditions u v : 0 < ε -> in_domain u -> algorithm_step u v -> step 0 u v.
Proof. intros. now apply algorithm_step_is_exact. Qed.

Theorem first_order_conditions_suffice u v : 0 < ε -> 1 <= β ->
  (forall i, (i < nX)%nat -> (β - 1) / ε * pX i <= γ * q i) -> step 0 u v -> algorithm_step u v.
Proof. intros. now apply exact_step_is_algorithm_step. Qed.

Theorem runs_exist start : 0 < ε -> in_domain start ->
  exists u, u O = start /\ forall k, algorithm_step (u k) (u (S k)).
Proof. intros. now apply run_exists. Qed.

(** So what is said of a [run] or a [run_until] below holds for Algorithm 1 itself. *)
Theorem algorithm_is_a_run u c : 0 < ε -> condition ((β - 1) / ε) c ->
  in_domain (u O) -> (forall k, algorithm_step (u k) (u (S k))) -> run u (fun _ => 0) ((β - 1) / ε) c.
Proof. intros. now apply algorithm_gives_run. Qed.

Theorem run_has_prefixes u E ω c K : run u E ω c -> run_until u K E (fun _ => ω).
Proof. intros running. exact (run_prefix u E ω c running K). Qed.

(** * Section V: convergence *)
(** Where the printed premise holds, no private channel beats the constant one. *)
Theorem premise_only_if_trivial ω z :
  printed_premise ω -> admissible nX z -> private nU z -> 0 <= rate nU z - β * utility nU z.
Proof. apply premise_makes_trivial. Qed.

Theorem strong_convexity x x' : 1 <= β -> admissible 1 x' -> admissible 1 x ->
  F₀ x + dot 1 (grad_F₀ x) (x' ⊖ x) + μ / 2 * sqnorm 1 (x' ⊖ x) <= F₀ x'.
Proof. apply F₀_strongly_convex. Qed.

Theorem modulus_by_floor z z' : 1 <= β -> 0 < ε -> floored nX z -> floored nX z' -> modulus ((β - 1) / ε) z z'.
Proof. apply modulus_of_floor. Qed.

Theorem modulus_by_decoder m z z' : 1 <= β -> 0 < m -> positive nX z -> positive nX z' ->
  (forall y j, (y < nY)%nat -> (j < nU)%nat -> 0 < pY y -> m <= pU_given_Y z y j /\ m <= pU_given_Y z' y j) ->
  modulus ((β - 1) / m) z z'.
Proof. intros ? ? ? ? above. apply modulus_in_advance; auto; intros y j ? ? ?; now apply above. Qed.

Theorem modulus_of_a_step z z' : 1 <= β -> positive nX z -> positive nX z' ->
  0 <= own_modulus z z' /\ modulus (own_modulus z z') z z' /\
  forall ω, 0 <= ω -> modulus ω z z' -> own_modulus z z' <= ω.
Proof. apply own_modulus_is_least. Qed.

Theorem condition_for_smaller_modulus ω ω' c : ω' <= ω -> condition ω c -> condition ω' c.
Proof. apply condition_monotone. Qed.

Theorem condition_sufficient ω c : 1 < β -> 0 < τ < 1 -> (1 - τ) * (2 - τ) / (2 * τ) < d <= η -> 4 * d * η <= 1 ->
  0 < c -> (forall i, (i < nX)%nat -> c <= 2 * γ * q i - (1 + 2 * d) * ω * pX i) -> condition ω c.
Proof. apply condition_by_diagonal. Qed.

Theorem proposition_1 E E' ω u v w : 1 <= β -> step E u v -> step E' v w -> modulus ω (z v) (z w) ->
  memory v w - memory u v <=
  (ρ / (2 * η) - μ) * sqnorm 1 (Δx v w) + Ez ω (Δz v w) - τ / ρ * sqnorm nΛ (Δλ v w) + (E' + E) * primal_length v w.
Proof. apply step_inequality. Qed.

Theorem proposition_2 E ω u v : 1 <= β -> step E u v -> modulus ω (z u) (z v) ->
  shifted_lagrangian v - shifted_lagrangian u <=
  - (μ + ρ) / 2 * sqnorm 1 (Δx u v)
  - (ρ * sqnorm nΛ (B (Δz u v)) - W ω (Δz u v) + 2 * γ * dot nX (Q (Δz u v)) (Δz u v)) / 2
  + (1 - τ) * (2 - τ) / (2 * ρ) * sqnorm nΛ (Δλ u v) + E * primal_length u v.
Proof. apply lagrangian_descent. Qed.

Theorem lemma_1 E E' ω u v w : 1 <= β -> step E u v -> step E' v w -> modulus ω (z v) (z w) ->
  P v w - P u v <= σ E E' v w - descent ω v w.
Proof. apply lyapunov_descent. Qed.

Theorem lemma_1_constant ω c u v : condition ω c -> 0 < C1 c /\ C1 c * distance u v ^ 2 <= descent ω u v.
Proof. split; [now apply (C1_pos ω) | now apply descent_coercive]. Qed.

(** P0 may be known in advance, or be the run's own. *)
Theorem lemma_2 u K E ω P0 : run_until u K E ω -> (1 <= K)%nat -> P0 = (1 - β) * ln (INR nU) \/ P0 = own_P0 u K ->
  sqnorm nΛ (λ (u K)) <= M u E P0 K /\ ((2 <= K)%nat -> P_low u E P0 K <= Pk u K).
Proof.
  intros running moved choice. apply (dual_and_lyapunov_bounds u E ω); auto. intros k range.
  eapply Rle_trans; [|apply (own_P0_below u E ω K running); lia].
  destruct choice as [-> | ->]; [apply Rmax_l | apply Rle_refl].
Qed.

Theorem lemma_2_endless u E ω c : run u E ω c -> summable (fun k => E (S k) ^ 2) ->
  (exists Λ, forall k, norm nΛ (λ (u k)) <= Λ) /\ (exists low, forall k, low <= Pk u (2 + k)) /\
  summable (fun k => distance (u k) (u (S k)) ^ 2).
Proof. apply run_bounds. Qed.

Theorem theorem_1_sum u K E ω : run_until u K E ω -> (1 <= K)%nat ->
  total_descent u ω K <= Pk u 1 - Pk u K + slack u E K.
Proof. intros. apply (descent_adds_up u E ω K); auto. Qed.

Theorem theorem_1_residuals E nB nQ u v : step E u v -> norm_bounds nB nQ ->
  stationary 1 (x v) (kkt_x v) (ρ * (nAB * norm nX (Δz u v)) + E) /\
  stationary nX (z v) (kkt_z v) (γ * (nQ * norm nX (Δz u v)) + E) /\
  norm nΛ (residual v) <= (norm nΛ (Δλ u v) + τ * norm nΛ (λ u)) / ρ.
Proof. split; [|split]; eauto using kkt_x_bound, kkt_z_bound, residual_bound. Qed.

Theorem theorem_1 u ω c : run u (fun _ => 0) ω c -> subsequential_convergence u.
Proof. intros running. exact (run_converges_subsequentially u _ ω c running no_errors_are_summable). Qed.

(** * Section VI: rates *)
Theorem gradient_of_P u v h k : in_domain v ->
  derivable_pt_lim (fun t => P (moved u t h) (moved v t k)) 0
    (dot 1 (grad_Px v) (x k) + dot nX (grad_Pz u v) (z k) + dot nΛ (grad_Pλ u v) (λ k)
     - dot nX (z_pull u v) (z h) - dot nΛ (λ_pull u v) (λ h)).
Proof. apply slope_P. Qed.

Theorem norms_are_finite : exists nB nQ, norm_bounds nB nQ.
Proof. apply norm_bounds_exist. Qed.

Theorem lemma_3 E nB nQ u v : step E u v -> norm_bounds nB nQ ->
  subgradient_within (C2 nB nQ * distance u v + 2 * E) u v.
Proof. apply subgradient_bound. Qed.

(** Asked on a whole neighbourhood of a critical point, as printed, Lemma 4 cannot hold with θ below ½. *)
Theorem lemma_4_needs_half v C3 θ δ : τ < 1 -> in_domain v -> subgradient_within 0 v v -> 0 < C3 -> θ < / 2 -> 0 < δ ->
  exists u E, distance u v < δ /\ 0 < P u v - P v v < δ /\ subgradient_within E u v /\ E < C3 * (P u v - P v v) ^^ θ.
Proof. intros. now apply no_exponent_below_half. Qed.

(** Lemma 4 is not proved: it is the hypothesis [KL]. Theorem 1 provides v. Any late enough k0 will do, and n counts
    the steps after it. If e k0 = 0 the run has stopped, and Coq reads the powers of e k0 as 1. *)
Section Rates.
Variables (u : nat -> point) (ω c nB nQ C3 θ : R) (v : point).
Hypotheses (exact : run u (fun _ => 0) ω c) (norms : norm_bounds nB nQ) (limit : accumulation_point u v).
Hypothesis KL : KL_inequality u v C3 θ.
Let e := error u v.
Let C_bar := Cbar (C1 c) (C2 nB nQ) C3.
Let C := rate_C θ C_bar (C1 c).

Theorem rate_constants_positive e0 : 0 < C_bar /\ 0 < C /\ (/ 2 < θ -> 0 < rate_μ θ C_bar e0).
Proof.
  pose proof (Cbar_pos u ω c nB nQ C3 θ v exact norms KL). unfold C, C_bar. eauto using rate_C_pos, rate_μ_pos.
Qed.

(** The sum is that of ‖wᵏ⁺¹ - wᵏ‖, from k = 1. *)
Theorem lemma_5 : converges u v /\ summable (fun k =>
  sqrt (distance (u (S k)) (u (S (S k))) ^ 2 + sqnorm nX (Δz (u k) (u (S k))) + sqnorm nΛ (Δλ (u k) (u (S k))))).
Proof. eauto using whole_sequence_converges, finite_length. Qed.

Theorem lemma_6 : (forall k, 0 <= e (S k)) /\
  eventually (fun k => 0 < e (S k) -> C_bar * e (S k) ^^ (2 * θ) <= e k - e (S k)).
Proof.
  split; [now apply (e_tends_down_to_zero u ω c)|]. eapply eventually_settled; eauto.
  intros start calm. eapply tail_recursion with (n := O) (start := start); eauto.
Qed.

Theorem theorems_2_and_3_finite : θ = 0 -> eventually (fun k => e k = 0 /\ distance (u k) v = 0).
Proof. eapply finitely_many_steps; eauto. Qed.

Theorem theorem_2 : eventually (fun k0 => forall n,
  (θ = 0 -> e (n + k0) <= Rmax 0 (e k0 - C_bar * INR n)) /\
  (θ <= / 2 -> e (n + k0) <= linear_bound θ C_bar (e k0) (INR n)) /\
  (/ 2 < θ -> e (n + k0) <= sublinear_base θ C_bar (e k0) (INR n) ^^ (- / (2 * θ - 1)))).
Proof.
  eapply eventually_settled; eauto. intros start calm n. rewrite Nat.add_succ_r.
  repeat split; [eapply finite_error | eapply linear_error | eapply sublinear_error]; eauto.
Qed.

Theorem theorem_3 : eventually (fun k0 => forall n,
  (θ <= / 2 ->
   distance (u (1 + n + k0)) v <= C * (sqrt (e k0) * (1 + C_bar * e k0 ^^ (2 * θ - 1)) ^^ (- INR n / 2))) /\
  (/ 2 < θ ->
   distance (u (1 + n + k0)) v <= C * sublinear_base θ C_bar (e k0) (INR n) ^^ (- ((1 - θ) / (2 * θ - 1))))).
Proof.
  eapply eventually_settled; eauto. intros start calm n. rewrite Nat.add_succ_r.
  split; [eapply linear_distance | eapply sublinear_distance]; eauto.
Qed.

(** The paper's k is 1 + n + k0, and its accuracy exceeds (τ/ρ)‖λ*‖ by [excess]. As n is a natural number, the bound
    on it needs neither the ceiling nor the positive part. *)
Theorem corollary_1 : / 2 < θ -> eventually (fun k0 => forall excess n, 0 < excess ->
  ((C_KKT nB nQ C / excess) ^^ ((2 * θ - 1) / (1 - θ)) - e k0 ^^ (1 - 2 * θ)) / rate_μ θ C_bar (e k0) <= INR n ->
  KKT (τ / ρ * norm nΛ (λ v) + excess) (u (2 + n + k0))).
Proof.
  intros large. eapply eventually_settled; eauto. intros start calm excess n. rewrite Nat.add_succ_r.
  eapply KKT_threshold; eauto.
Qed.
End Rates.

(** * Section VII: inexact updates. [E k] bounds both residuals of step k. *)
Theorem proposition_3 u E ω c : run u E ω c -> summable (fun k => E (S k) ^ 2) -> subsequential_convergence u.
Proof. apply run_converges_subsequentially. Qed.
End Theorems.
