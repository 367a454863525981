(** Every requirement is a least ratio or a budget, on some groups. Either gives each symbol a cost, which pays for the
    multipliers of the dual bound, and a cap on the rate. *)
From Ppib Require Export Vocabulary Inequalities.
From Coq Require Import Qreals.
Open Scope R_scope.

Inductive Rule := Ratio (r : Q) | Budget (budget : Q).

Definition budget_of (rule : Rule) : Q := match rule with Ratio _ => 0%Q | Budget budget => budget end.

Definition everyone : Groups := {| comparisons := 1; groups := fun _ => 1%nat; member := fun _ _ _ => true |}.

Definition rule_of (requirement : Requirement) : Rule :=
  match requirement with
  | NoPrivacy | Private | Independent _ => Ratio 1
  | LeastRatio _ r => Ratio r
  | Leakage budget | ConditionalLeakage _ budget => Budget budget
  end.

Lemma sum_pick n f k : (k < n)%nat -> ∑ i < n, (if (i =? k)%nat then f i else 0) = f k.
Proof.
  induction n as [|n IH]; intros Hk; [lia|]. simpl. destruct (Nat.eqb_spec n k) as [-> | other].
  - rewrite sum_zero; [ring|]. intros i Hi. destruct (Nat.eqb_spec i k); [lia | reflexivity].
  - rewrite IH by lia. ring.
Qed.

Lemma largest_exists n (f : nat -> R) : exists h, (h < S n)%nat /\ forall g, (g < S n)%nat -> f g <= f h.
Proof.
  induction n as [|n (h & Hh & largest)].
  - exists O. split; [lia|]. intros [|g] Hg; [lra | lia].
  - destruct (Rle_dec (f h) (f (S n))); [exists (S n) | exists h]; (split; [lia|]); intros g Hg;
      (destruct (Nat.eq_dec g (S n)) as [-> | ?]; [|specialize (largest g ltac:(lia))]; lra).
Qed.

Lemma ratio_multipliers n r (mass part lambda : nat -> R) :
  (forall g, (g < n)%nat -> 0 < mass g /\ 0 <= part g) ->
  (forall g h, (g < n)%nat -> (h < n)%nat -> r * (part h * mass g) <= part g * mass h) ->
  0 <= ∑ g < n, mass g * Rmin (lambda g) (r * lambda g) -> 0 <= ∑ g < n, lambda g * part g.
Proof.
  intros signs ratios admissible. destruct n as [|n]; [simpl; lra|].
  destruct (largest_exists n (fun g => part g / mass g)) as (h & Hh & largest). destruct (signs h Hh) as [Hm Hp].
  set (most := part h / mass h) in *. assert (0 <= most) by now apply Rle_mult_inv_pos.
  apply Rle_trans with (most * (∑ g < S n, mass g * Rmin (lambda g) (r * lambda g))); [nra|].
  termwise (S n) as g Hg. destruct (signs g Hg) as [Hmg Hpg]. specialize (largest g Hg). specialize (ratios g h Hg Hh).
  replace (part h) with (most * mass h) in ratios by (unfold most; field; lra).
  assert (r * (most * mass g) <= part g) by (apply (Rmult_le_reg_r (mass h)); lra).
  assert (part g <= most * mass g) by (replace (part g) with (part g / mass g * mass g) by (field; lra); nra).
  assert (weight : 0 <= most * mass g) by nra. rewrite <- Rmult_assoc. set (k := most * mass g) in *.
  pose proof (Rmult_le_compat_l _ _ _ weight (Rmin_l (lambda g) (r * lambda g))).
  pose proof (Rmult_le_compat_l _ _ _ weight (Rmin_r (lambda g) (r * lambda g))).
  clearbody k. clear ratios largest admissible. destruct (Rle_dec 0 (lambda g)); nra.
Qed.

Section Source.
Context {source : Source} (joint : joint_distribution).

Definition letters : Groups := {| comparisons := 1; groups := fun _ => nS; member := fun _ g s => (s =? g)%nat |}.

Definition groups_of (requirement : Requirement) : Groups :=
  match requirement with
  | NoPrivacy => everyone
  | Private | Leakage _ => letters
  | Independent G | LeastRatio G _ | ConditionalLeakage G _ => G
  end.

Definition obeys (G : Groups) (rule : Rule) (m : nat) (z : matrix) : Prop :=
  match rule with Ratio r => least_ratio G (Q2R r) m z | Budget budget => conditional_leakage G m z <= Q2R budget end.

Definition pGX (G : Groups) (c : nat) : matrix := fun g x => in_group G c g (fun s => pSX s x).

Lemma in_group_sum G c g n (f : matrix) :
  in_group G c g (fun s => ∑ i < n, f s i) = ∑ i < n, in_group G c g (fun s => f s i).
Proof.
  unfold in_group. rewrite (sum_swap n). apply sum_ext. intros. destruct member; [reflexivity | now rewrite sum_zero].
Qed.

Lemma in_group_scale G c g f k : in_group G c g (fun s => f s * k) = in_group G c g f * k.
Proof. unfold in_group. termwise nS as s Hs. destruct member; ring. Qed.

Lemma pGX_nonneg G c : nonneg (groups G c) nX (pGX G c).
Proof. intros g x _ Hx. apply sum_nonneg. intros. destruct member; [now apply pSX_nonneg | lra]. Qed.

Lemma pGU_by_inputs G z c g u : pGU G z c g u = ∑ x < nX, pGX G c g x * z x u.
Proof. unfold pGU, pSU. rewrite in_group_sum. apply sum_ext. intros. apply in_group_scale. Qed.

Lemma pG_by_inputs G c g : pG G c g = ∑ x < nX, pGX G c g x.
Proof. apply in_group_sum. Qed.

Lemma pS_total : ∑ s < nS, pS s = 1.
Proof. apply joint. Qed.

Lemma pU_by_secrets z u : ∑ s < nS, pSU z s u = pU z u.
Proof. unfold pSU. rewrite sum_swap. apply sum_ext. intros. now rewrite <- sum_scale_right. Qed.

Lemma independent_as_ratio G m z : independent G m z <-> least_ratio G (Q2R 1) m z.
Proof.
  rewrite RMicromega.Q2R_1. split; intros holds c g h u Hc Hg Hh Hu;
    pose proof (holds c g h u Hc Hg Hh Hu); pose proof (holds c h g u Hc Hh Hg Hu); cbv beta in *; lra.
Qed.

Lemma everyone_independent m z : independent everyone m z.
Proof. now intros c g h u _ _ _ _. Qed.

Lemma in_letters c g f : (g < nS)%nat -> in_group letters c g f = f g.
Proof. apply sum_pick. Qed.

Lemma private_as_independent m z : private m z <-> independent letters m z.
Proof.
  split.
  - intros holds c g h u _ Hg Hh Hu. unfold pGU, pG. rewrite !in_letters, !holds by assumption. ring.
  - intros holds s u Hs Hu. rewrite <- (Rmult_1_r (pSU z s u)), <- pS_total, <- pU_by_secrets. termwise nS as h Hh.
    specialize (holds O h s u Nat.lt_0_1 Hh Hs Hu). unfold pGU, pG in holds.
    rewrite !in_letters in holds by assumption. lra.
Qed.

Lemma leakage_as_conditional m z : conditional_leakage letters m z = leakage m z.
Proof.
  assert (one : pC letters 0 = 1) by (rewrite <- pS_total; apply sum_ext; intros; now apply in_letters).
  unfold conditional_leakage. cbn [sum comparisons letters]. rewrite one, Rplus_0_l, Rmult_1_l.
  apply information_ext. intros. unfold pGU. rewrite in_letters by assumption. field.
Qed.

Lemma meets_as_rule requirement m z : meets requirement m z <-> obeys (groups_of requirement) (rule_of requirement) m z.
Proof.
  destruct requirement; cbn [meets obeys groups_of rule_of]; rewrite <- ?independent_as_ratio, ?leakage_as_conditional;
    try reflexivity; [split; auto using everyone_independent | apply private_as_independent].
Qed.

Definition occur (G : Groups) : Prop :=
  forall c, (c < comparisons G)%nat -> 0 < pC G c /\ forall g, (g < groups G c)%nat -> 0 < pG G c g.

(** The multipliers [lambda c g] that a rule allows, at the price alpha of leakage. *)
Definition admissible (G : Groups) (rule : Rule) (alpha : R) (lambda : matrix) : Prop :=
  forall c, (c < comparisons G)%nat ->
  match rule with
  | Ratio r => 0 <= ∑ g < groups G c, pG G c g * Rmin (lambda c g) (Q2R r * lambda c g)
  | Budget _ => ∑ g < groups G c, pG G c g / pC G c * exp (- lambda c g / alpha) <= 1
  end.

Definition by_letter (G : Groups) (lambda : matrix) (s : nat) : R :=
  ∑ c < comparisons G, ∑ g < groups G c, (if member G c g s then lambda c g else 0).

Lemma by_letter_pairing G lambda z u :
  ∑ s < nS, by_letter G lambda s * pSU z s u = ∑ c < comparisons G, ∑ g < groups G c, lambda c g * pGU G z c g u.
Proof.
  unfold by_letter. rewrite (sum_ext nS _ _ (fun s _ => sum_scale_right _ _ _)), sum_swap. apply sum_ext. intros c Hc.
  rewrite (sum_ext nS _ _ (fun s _ => sum_scale_right _ _ _)), sum_swap. apply sum_ext. intros g Hg.
  unfold pGU, in_group. termwise nS as s Hs. destruct member; ring.
Qed.

Context (m : nat) (z : matrix) (rows : channel nX m z).

Lemma pGU_nonneg G c : nonneg (groups G c) m (pGU G z c).
Proof.
  intros g u Hg Hu. rewrite pGU_by_inputs. apply sum_nonneg. intros.
  apply Rmult_le_pos; [now apply pGX_nonneg | now apply rows].
Qed.

Lemma pGU_total G c g : ∑ u < m, pGU G z c g u = pG G c g.
Proof. rewrite pG_by_inputs, <- (mixture_total m z _ rows). apply sum_ext. intros. apply pGU_by_inputs. Qed.

Lemma symbol_costs G rule alpha : occur G -> 0 < alpha -> obeys G rule m z ->
  exists cost, sum m cost <= alpha * Q2R (budget_of rule) /\ forall u, (u < m)%nat -> 0 <= cost u /\
    forall lambda, admissible G rule alpha lambda -> - cost u <= ∑ s < nS, by_letter G lambda s * pSU z s u.
Proof.
  intros occurs price holds. destruct rule as [r | budget]; cbn [budget_of].
  - exists (fun _ => 0). rewrite sum_constant, RMicromega.Q2R_0. repeat split; try lra. intros lambda allowed.
    rewrite by_letter_pairing, Ropp_0. apply sum_nonneg. intros c Hc.
    apply (ratio_multipliers _ (Q2R r) (pG G c)); [| intros; now apply holds | now apply allowed].
    intros. split; [now apply occurs | now apply pGU_nonneg].
  - set (within c g u := pGU G z c g u / pC G c).
    assert (signs : forall c, (c < comparisons G)%nat -> nonneg (groups G c) m (within c)).
    { intros c Hc g u Hg Hu. apply Rle_mult_inv_pos; [now apply pGU_nonneg | now apply occurs]. }
    assert (totals : forall c g, ∑ u < m, within c g u = pG G c g / pC G c).
    { intros. unfold within, Rdiv. now rewrite <- sum_scale_right, pGU_total. }
    exists (fun u => alpha * (∑ c < comparisons G, pC G c * column_information (groups G c) m (within c) u)).
    repeat split.
    + rewrite <- sum_scale, sum_swap. apply Rmult_le_compat_l; [lra|]. eapply Rle_trans; [|apply holds].
      apply sum_le. intros c Hc. rewrite <- sum_scale, <- information_by_columns. apply Rle_refl.
    + apply Rmult_le_pos; [lra|]. apply sum_nonneg. intros c Hc. destruct (occurs c Hc) as [stratum _].
      apply Rmult_le_pos; [lra|]. apply column_information_nonneg; auto.
      rewrite (sum_ext _ _ _ (fun g _ => totals c g)). unfold Rdiv. rewrite <- sum_scale_right. apply Rinv_r.
      now apply Rgt_not_eq.
    + intros lambda allowed. rewrite by_letter_pairing. termwise (comparisons G) as c Hc.
      destruct (occurs c Hc) as [stratum _].
      assert (above : ∑ g < groups G c, within c g u * (- lambda c g / alpha) <=
        column_information (groups G c) m (within c) u).
      { apply column_information_above; auto. eapply Rle_trans; [|apply (allowed c Hc)].
        apply sum_le. intros. rewrite totals. apply Rle_refl. }
      replace (∑ g < groups G c, lambda c g * pGU G z c g u)
        with (- (alpha * (pC G c * (∑ g < groups G c, within c g u * (- lambda c g / alpha)))))
        by (termwise (groups G c) as g Hg; unfold within; field; lra).
      apply Ropp_le_contravar, Rmult_le_compat_l, Rmult_le_compat_l; lra.
Qed.

(** Whether the rule bounds I(G;U) in each comparison by its budget. *)
Definition caps (G : Groups) (rule : Rule) : bool :=
  match rule with Ratio r => Qeq_bool r 1 | Budget _ => (comparisons G =? 1)%nat end.

Lemma rate_cap G rule c : caps G rule = true -> obeys G rule m z -> (c < comparisons G)%nat ->
  (forall x, (x < nX)%nat -> ∑ g < groups G c, pGX G c g x = pX x) ->
  rate m z <= remaining_entropy (groups G c) nX (pGX G c) + Q2R (budget_of rule).
Proof.
  intros capped holds Hc split.
  eapply Rle_trans; [apply (information_cap _ nX m (pGX G c) pX z (pGX_nonneg G c) rows split)|].
  apply Rplus_le_compat_l. rewrite (information_ext _ _ _ (pGU G z c)) by (intros; now rewrite pGU_by_inputs).
  assert (one : pC G c = 1).
  { unfold pC. rewrite (sum_ext _ _ _ (fun g _ => pG_by_inputs G c g)), sum_swap, <- (pX_total joint).
    now apply sum_ext. }
  destruct rule as [r | budget]; cbn [caps obeys budget_of] in *.
  - rewrite (Qeq_eqR r 1), <- independent_as_ratio in holds by now apply Qeq_bool_eq.
    rewrite information_of_product, RMicromega.Q2R_0; [lra|]. intros g u Hg Hu.
    rewrite pGU_total, <- (Rmult_1_r (pGU G z c g u)), <- one. unfold pC. termwise (groups G c) as h Hh.
    rewrite Rmult_comm. now apply holds.
  - apply Nat.eqb_eq in capped. unfold conditional_leakage in holds. rewrite capped in *.
    assert (c = O) as -> by lia. cbn [sum] in holds. rewrite one, (information_ext _ _ _ (pGU G z 0)) in holds; [lra|].
    intros. field.
Qed.
End Source.
