(** Theorem 1 and Proposition 3.

    The squared steps have a finite sum, so they vanish. The iterates are bounded, so they accumulate. The bounds on
    the KKT residuals then pass to the limit, and the dual update gives r = (τ/ρ)λ there. *)
From Ppib Require Export Bounds Stationarity Continuity.

Section Convergence.
Context {setting : Setting} {valid : Valid}.
Variables (u : nat -> point) (E : nat -> R) (ω c : R).
Hypotheses (running : run u E ω c) (errors : summable (fun k => E (S k) ^ 2)).

Let steps := run_step u E ω c running.

Lemma run_in_domain k : in_domain (u k).
Proof. apply (steps k). Qed.

Lemma steps_vanish : is_lim_seq (fun k => distance (u k) (u (S k))) 0.
Proof. apply square_summable_vanishes, (run_bounds u E ω c running errors). Qed.

Lemma iterates_bounded : exists r, forall k, distance (u O) (u k) <= r.
Proof.
  destruct (run_bounds u E ω c running errors) as [[Λ dual] _].
  exists (sqrt (total 1 (fun _ _ => 1) + total nX (fun _ _ => 1) + (Λ + Λ) ^ 2)). intros k.
  assert (simplex : forall n a a', floored n a -> floored n a' -> sqnorm n (a ⊖ a') <= total n (fun _ _ => 1)).
  { intros n a a' inside inside'. entrywise.
    pose proof (floored_entry n a i j inside Hi Hj). pose proof (floored_entry n a' i j inside' Hi Hj). nra. }
  apply sqrt_le_1_alt, Rplus_le_compat; [apply Rplus_le_compat; apply simplex; apply run_in_domain|].
  rewrite <- norm_squared. apply pow_incr. split; [apply norm_nonneg|].
  replace (Δλ (u O) (u k)) with (λ (u k) ⊕ (- (1)) ⊙ λ (u O)) by (unfold Δλ; matrix_ext i j; ring).
  apply norm_plus_le; [apply dual|]. rewrite <- (Rmult_1_l Λ). apply norm_neg_scale_le; [lra | apply dual].
Qed.

Lemma accumulation_point_exists : exists v, accumulation_point u v.
Proof.
  destruct (run_bounds u E ω c running errors) as [[Λ dual] _].
  destruct (floored_compact 1 (fun k => x (u k))) as (φ & x' & φ_grows & in_x & _); [intros; apply run_in_domain|].
  destruct (floored_compact nX (fun k => z (u (φ k)))) as (ψ & z' & ψ_grows & in_z & _); [intros; apply run_in_domain|].
  destruct (bounded_matrices_accumulate nΛ (fun k => λ (u (φ (ψ k)))) Λ) as (χ & λ' & χ_grows & in_λ).
  { intros k i j Hi Hj. exact (Rle_trans _ _ _ (entry_le_norm _ _ i j Hi Hj) (dual _)). }
  pose proof (increasing_compose ψ χ ψ_grows χ_grows) as inner.
  exists {| x := x'; z := z'; λ := λ' |}, (fun k => φ (ψ (χ k))). split; [now apply (increasing_compose φ)|].
  apply converges_by_entries. split; [|split]; [intros i j Hi Hj.. | assumption].
  - exact (limit_subsequence _ _ _ inner (in_x i j Hi Hj)).
  - exact (limit_subsequence _ _ _ χ_grows (in_z i j Hi Hj)).
Qed.

Lemma residual_limsup_bound Λ :
  limsup_le (fun k => norm nΛ (λ (u k))) Λ -> limsup_le (fun k => norm nΛ (residual (u k))) (τ / ρ * Λ).
Proof.
  intros dual δ δ_pos. pose proof ρ_pos. pose proof τ_range. assert (share : 0 < ρ * δ / 2) by nra.
  destruct (dual _ share) as [N1 near], (limit_small _ _ steps_vanish share) as [N2 short].
  exists (S (N1 + N2)). intros [|k] late; [lia|]. specialize (near k ltac:(lia)). specialize (short k ltac:(lia)).
  eapply Rle_trans; [exact (residual_bound _ _ _ (steps k))|]. apply Rle_div_l; [assumption|].
  replace ((τ / ρ * Λ + δ) * ρ) with (τ * Λ + ρ * δ) by (field; lra).
  destruct (blocks_le_distance (u k) (u (S k))) as (_ & _ & in_λ). cbv beta in *. nra.
Qed.

Section AccumulationPoint.
Variables (φ : nat -> nat) (v : point).
Hypotheses (grows : increasing φ) (close : converges (fun k => u (φ k)) v).

Lemma successors_converge : converges (fun k => u (S (φ k))) v.
Proof.
  pose proof (is_lim_seq_plus' _ _ _ _ (limit_subsequence _ _ φ grows steps_vanish) close) as both.
  rewrite Rplus_0_l in both. apply (limit_squeeze _ _ _ both). intros k.
  rewrite Rminus_0_r, Rabs_pos_eq, (distance_comm (u (φ k))) by apply distance_nonneg. apply distance_triangle.
Qed.

Lemma limit_in_domain : in_domain v.
Proof.
  destruct (proj1 (converges_by_entries _ _) close) as (in_x & in_z & _).
  split; apply floored_admissible; try apply running.
  - apply (floored_closed _ _ _ (fun k => proj1 (proj1 (run_in_domain (φ k)))) in_x).
  - apply (floored_closed _ _ _ (fun k => proj1 (proj2 (run_in_domain (φ k)))) in_z).
Qed.

Lemma limit_is_stationary :
  stationary 1 (x v) (kkt_x v) 0 /\ stationary nX (z v) (kkt_z v) 0 /\ norm nΛ (residual v) = τ / ρ * norm nΛ (λ v).
Proof.
  destruct (proj1 (converges_by_entries _ _) close) as (_ & old_z & old_λ).
  destruct (proj1 (converges_by_entries _ _) successors_converge) as (new_x & new_z & new_λ).
  destruct limit_in_domain as [[_ x_pos] [_ z_pos]]. destruct norm_bounds_exist as (nB & nQ & norms).
  pose proof (limit_subsequence _ _ φ grows (square_summable_vanishes _ errors)) as errors_vanish.
  assert (bounds_vanish : forall s t,
    is_lim_seq (fun k => s * (t * norm nX (Δz (u (φ k)) (u (S (φ k))))) + E (S (φ k))) 0).
  { intros s t. apply (limit_eq _ (s * (t * norm nX (z v ⊖ z v)) + 0)); [unfold Δz; limit|].
    rewrite norm_zero by (intros; unfold minus; ring). ring. }
  split; [|split].
  - refine (stationary_limit _ _ _ _ _ _ new_x _ (bounds_vanish _ _) (fun k => kkt_x_bound _ _ _ (steps (φ k)))).
    unfold kkt_x. limit.
  - refine (stationary_limit _ _ _ _ _ _ new_z _ (bounds_vanish _ _)
              (fun k => kkt_z_bound _ _ _ _ _ (steps (φ k)) norms)).
    unfold kkt_z. limit.
  - transitivity (norm nΛ (/ ρ ⊙ (λ v ⊖ λ v ⊕ τ ⊙ λ v))).
    + apply (limit_unique (fun k => norm nΛ (residual (u (S (φ k)))))); [unfold residual; limit|].
      eapply is_lim_seq_ext; [intros k; now rewrite (residual_by_duals _ _ _ (steps (φ k))) | unfold Δλ; limit].
    + rewrite <- (Rabs_pos_eq (τ / ρ)), <- norm_scale by (apply Rle_mult_inv_pos; [apply τ_range | apply ρ_pos]).
      apply norm_ext. intros. unfold scale, plus, minus, Rdiv. ring.
Qed.

Lemma limit_is_KKT Λ : norm nΛ (λ v) <= Λ -> KKT (τ / ρ * Λ) v.
Proof.
  intros dual. destruct limit_is_stationary as (in_x & in_z & feasibility).
  assert (norm nΛ (residual v) <= τ / ρ * Λ).
  { rewrite feasibility.
    apply Rmult_le_compat_l; [apply Rle_mult_inv_pos; [apply τ_range | apply ρ_pos] | assumption]. }
  pose proof (norm_nonneg nΛ (residual v)).
  split; [exact limit_in_domain | split; [|split]]; try (eapply stationary_weaken; [eassumption|]); lra.
Qed.

Lemma limit_dual_bound Λ : limsup_le (fun k => norm nΛ (λ (u k))) Λ -> norm nΛ (λ v) <= Λ.
Proof.
  intros dual. destruct (proj1 (converges_by_entries _ _) close) as (_ & _ & in_λ).
  apply le_epsilon. intros δ δ_pos. destruct (dual δ δ_pos) as [N late].
  apply (limit_le (fun k => norm nΛ (λ (u (φ (k + N)%nat)))) (fun _ => Λ + δ)); [| apply is_lim_seq_const |].
  - apply (is_lim_seq_incr_n (fun k => norm nΛ (λ (u (φ k))))). limit.
  - intros k. apply late. pose proof (increasing_outruns φ (k + N) grows). lia.
Qed.
End AccumulationPoint.

Lemma run_converges_subsequentially : subsequential_convergence u.
Proof.
  split; [exact iterates_bounded | exact accumulation_point_exists | exact steps_vanish | exact residual_limsup_bound|].
  intros v (φ & grows & close). split; [|intros Λ dual]; apply (limit_is_KKT φ v grows close).
  - apply Rle_refl.
  - now apply (limit_dual_bound φ).
Qed.
End Convergence.

Lemma no_errors_are_summable : summable (fun _ => 0 ^ 2).
Proof. exists 0. intros n. rewrite sum_constant. lra. Qed.
