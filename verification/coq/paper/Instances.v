(** The paper's own example: it refutes the printed premise and the printed test for private utility, and it meets
    the hypotheses of the convergence theorems. *)
From Interval Require Import Tactic.
From Ppib Require Import Existence Drift Theorems.

(** Two symbols and Q = D. The premise mentions only β and ε. *)
Definition example (β ε : R) : Setting := {|
  source := paper_example; nU := 2; β := β; ρ := 100000; τ := 6 / 10; γ := 2500; q _ := / 4; ε := ε;
  d := 47 / 100; η := 47 / 100 |}.

Ltac letters i := do 4 (try (destruct i as [|i])); try (exfalso; simpl in *; lia).
Ltac expand := cbv - [Rplus Rminus Rmult Rdiv Rinv Ropp IZR Rle Rlt ln].

Example example_is_valid β ε : 0 <= ε -> @Valid (example β ε).
Proof.
  split; try (simpl; intros; lra). split; [|expand; lra].
  intros s i y Hs Hi Hy. letters s; letters i; letters y; expand; lra.
Qed.

(** * Two printed statements fail *)
(** The private channel with P(U=0|x) = (0.97, 0.94, 0.97, 0.94) beats the constant one. *)
Example printed_premise_fails β ε ω : 75 / 4 <= β -> 0 <= ε <= 3 / 100 -> ~ @printed_premise (example β ε) ω.
Proof.
  intros large floor premise. pose proof (example_is_valid β ε (proj1 floor)) as valid.
  set (c i j := let p := if Nat.even i then 97 / 100 else 94 / 100 in if (j =? 0)%nat then p else 1 - p).
  assert (0 <= @utility paper_example 2 c) by (expand; interval).
  assert (@rate paper_example 2 c - 75 / 4 * @utility paper_example 2 c < 0) by (expand; interval).
  enough (0 <= @rate paper_example 2 c - β * @utility paper_example 2 c) by nra.
  apply (@premise_only_if_trivial _ valid ω c premise).
  - split; [intros i Hi; split; [|intros j Hj; letters j] | intros i j Hi Hj; letters j]; letters i; expand; lra.
  - intros s j Hs Hj. letters s; letters j; expand; lra.
Qed.

(** N(P_S|X) meets the orthogonal complement of N(P_Y|X) in 0 alone, and yet a private channel is useful. *)
Example printed_test_fails : let source := paper_example in
  (forall v, null_S v -> (forall w, null_Y w -> ∑ i < nX, v i * w i = 0) -> forall i, (i < nX)%nat -> v i = 0) /\
  exists m z, channel nX m z /\ private m z /\ useful m z.
Proof.
  assert (quarter : forall i, (i < 4)%nat -> @pX paper_example i = / 4) by (intros i Hi; letters i; expand; lra).
  intros source. subst source. split.
  - intros v hidden orthogonal i Hi.
    pose proof (hidden 0%nat ltac:(simpl; lia)) as first. pose proof (hidden 2%nat ltac:(simpl; lia)) as second.
    assert (null : forall a c,
      @null_Y paper_example (fun i => List.nth i (a + c :: c - a :: - a - 2 * c :: a :: nil) 0)).
    { intros a c y Hy. cbn [sum nX paper_example]. rewrite !quarter by lia. letters y; expand; lra. }
    pose proof (orthogonal _ (null 1 0)) as third. pose proof (orthogonal _ (null 0 1)) as fourth.
    revert first second third fourth. cbn [sum nX paper_example]. rewrite !quarter by lia. expand. letters i; lra.
  - apply private_utility_test; [apply (example_is_valid 0 0), Rle_refl|].
    exists (fun i => if Nat.even i then 1 else -1). split.
    + intros s Hs. cbn [sum nX paper_example]. rewrite !quarter by lia. letters s; expand; lra.
    + intros null. generalize (null 0%nat Nat.lt_0_2). cbn [sum nX paper_example]. rewrite !quarter by lia. expand. lra.
Qed.

(** * The hypotheses can be met, at β = 25 with the floor 0.01 *)
Local Instance setting : Setting := example 25 (/ 100).
Local Instance valid : Valid := example_is_valid 25 (/ 100) ltac:(lra).

Example inputs_are_uniform i : (i < nX)%nat -> pX i = / 4.
Proof. intros Hi. letters i; expand; lra. Qed.

Example condition_is_met : condition ((β - 1) / ε) 86.
Proof.
  apply condition_sufficient; try (simpl; lra). intros i Hi. rewrite inputs_are_uniform by assumption. simpl. lra.
Qed.

(** From every start in the domain there is a run of Algorithm 1, and all up to Theorem 1 applies to it. *)
Example algorithm_converges start : in_domain start -> exists u,
  u O = start /\ (forall k, algorithm_step (u k) (u (S k))) /\
  run u (fun _ => 0) ((β - 1) / ε) 86 /\ subsequential_convergence u.
Proof.
  intros domain. assert (floor : 0 < ε) by (simpl; lra). destruct (runs_exist start floor domain) as (u & <- & steps).
  pose proof (algorithm_is_a_run u 86 floor condition_is_met domain steps). eauto 6 using theorem_1.
Qed.

(** Any such run also keeps to the errors 1/2ᵏ, which are square summable and never zero. *)
Example errors_are_allowed u ω c : run u (fun _ => 0) ω c ->
  run u (fun k => (/ 2) ^ k) ω c /\ summable (fun k => ((/ 2) ^ S k) ^ 2).
Proof.
  intros (floor & met & steps). split.
  - split; [|split]; auto. intros k. destruct (steps k) as [[] ?]. assert (0 <= (/ 2) ^ S k) by (apply pow_le; lra).
    split; [split|]; eauto using stationary_weaken.
  - exists 1. intros n. enough (∑ k < n, ((/ 2) ^ S k) ^ 2 <= 1 - ((/ 2) ^ n) ^ 2) by nra.
    induction n; simpl in *; nra.
Qed.

(** The KŁ inequality is shown only for a run in closed form: x and z stay uniform, and λᵏ = (1-τ)ᵏ l in each entry. *)
Example drift_is_a_run l :
  in_domain (drift l O) /\ (forall k, algorithm_step (drift l k) (drift l (S k))) /\
  run (drift l) (fun _ => 0) ((β - 1) / ε) 86 /\ accumulation_point (drift l) (at_rest 0).
Proof.
  assert (floor : 0 < ε <= / INR nU) by (simpl; lra). pose proof (drift_step floor l) as exact.
  assert (steps : forall k, algorithm_step (drift l k) (drift l (S k))).
  { intros k. apply first_order_conditions_suffice; auto; try (simpl; lra).
    intros i Hi. rewrite inputs_are_uniform by assumption. simpl. lra. }
  split; [apply (exact O) | split; [assumption | split]].
  - apply algorithm_is_a_run; [apply floor | exact condition_is_met | apply (exact O) | assumption].
  - apply drift_accumulates. simpl. lra.
Qed.

(** With l = 1 the error is positive at every step, so the inequality says something. *)
Example KL_is_met θ : / 2 <= θ < 1 ->
  (exists C3, KL_inequality (drift 1) (at_rest 0) C3 θ) /\ forall k, 0 < error (drift 1) (at_rest 0) (S k).
Proof. split; [eexists; apply drift_KL | intros; apply drift_error_pos]; simpl; lra. Qed.

(** With l = 0 the run never moves. That is the only instance for θ below ½. *)
Example KL_is_met_at_rest θ : 0 <= θ < 1 -> KL_inequality (drift 0) (at_rest 0) 1 θ.
Proof. apply rest_KL. Qed.
