(** The two tests that a proved result passes: [bounds] on all channels, and that one channel [attains] its figures. *)
From Ppib Require Export Boxes.

(** The numbers that [bounds] confirms. *)
Record Bounds := { beta : Q; least_objective : Q; most_rate : Q; most_utility : Q }.

(** P(u|x) is entry u of row x, over the denominator. *)
Record Channel := { symbols : nat; denominator : bigZ; numerators : list (list bigZ) }.

Definition numerator (k : Channel) (x : nat) : nat -> bigZ :=
  let row := nth x (numerators k) [] in fun u => nth u row 0%bigZ.

Definition probabilities (k : Channel) : matrix := fun x u => whole (numerator k x u) / whole (denominator k).

Section Source.
Context {source : Source} (c : Counts).

Definition cap_holds (G : Groups) (rule : Rule) (most : Q) (i : nat) : bool :=
  let n := stored (groups G i) (fun g => stored nX (fun x => group_total G i g (fun s => cSX c s x))) in
  caps G rule && (i <? comparisons G)%nat && every nX (fun x => total (groups G i) (fun g => n g x) =? cX c x)%bigZ
  && at_most (isum (groups G i) (fun g => entropy_of nX (n g) (size c))
              - entropy_of (groups G i) (fun g => total nX (n g)) (size c)
                  + rational (budget_of rule))%I (rational most).

Definition bounds (requirement : Requirement) (certificate : Certificate) (b : Bounds) : bool :=
  let G := groups_of requirement in
  let rule := rule_of requirement in
  (if cap_holds everyone (Ratio 1) (most_rate b) 0 then true
   else existsb (cap_holds G rule (most_rate b)) (seq 0 (comparisons G)))
  && at_most (information_of nX nY (fun x y => cYX c y x) (size c)) (rational (most_utility b))
  && proves c G rule (beta b) certificate (least_objective b).

(** From the counts of (i, x), the numerators of P(i, u). *)
Definition through (k : Channel) (n : nat) (pair : nat -> nat -> bigZ) : nat -> nat -> bigZ :=
  let columns := stored (symbols k) (fun u => tabulate nX (fun x => numerator k x u)) in
  stored n (fun i => let row := tabulate nX (pair i) in stored (symbols k) (fun u => product row (columns u))).

Definition rule_holds (G : Groups) (rule : Rule) (k : Channel) : bool :=
  let by_secret := through k nS (cSX c) in
  let part i := stored (groups G i) (fun g => stored (symbols k) (fun u => group_total G i g (fun s => by_secret s u)))
    in
  match rule with
  | Ratio r => every (comparisons G) (fun i =>
      let p := part i in let mass := stored (groups G i) (cG c G i) in
      every (groups G i) (fun g => every (groups G i) (fun h => every (symbols k) (fun u =>
        BigZ.of_Z (Qnum r) * (p h u * mass g) <=? BigZ.of_Z (QDen r) * (p g u * mass h))%bigZ)))
  | Budget budget => groups_occur c G && at_most (isum (comparisons G) (fun i =>
      fraction (cC c G i) (size c)
        * information_of (groups G i) (symbols k) (part i) (cC c G i * denominator k)%bigZ))%I
      (rational budget)
  end.

Definition is_channel (k : Channel) : bool :=
  (0 <? denominator k)%bigZ && every nX (fun x => let row := numerator k x in
    (total (symbols k) row =? denominator k)%bigZ && every (symbols k) (fun u => 0 <=? row u)%bigZ).

Definition attains (requirement : Requirement) (k : Channel) (its_rate its_utility : Q) : bool :=
  let d := (size c * denominator k)%bigZ in
  let by_input x := let n := cX c x in let row := numerator k x in fun u => (n * row u)%bigZ in
  is_channel k && rule_holds (groups_of requirement) (rule_of requirement) k
  && at_most (information_of nX (symbols k) by_input d) (rational its_rate)
  && at_most (rational its_utility) (information_of nY (symbols k) (through k nY (cYX c)) d).

Context (counted : describes c).

Lemma cap_sound G rule most i m z : cap_holds G rule most i = true -> channel nX m z -> obeys G rule m z -> rate m z <=
  Q2R most.
Proof.
  intros [[[capped Hi%Nat.ltb_lt]%andb_prop split]%andb_prop below]%andb_prop rows holds.
  set (n := stored (groups G i) _) in *.
  assert (shares : forall g x, pGX G i g x = whole (n g x) / whole (size c)).
  { intros. unfold n. rewrite !stored_same. apply in_group_counted. intros. apply counted. }
  eapply Rle_trans; [apply (rate_cap (is_joint c counted) m z rows G rule i capped holds Hi)|].
  - intros x Hx. rewrite (pX_counted c counted), <- (whole_eq _ _ (every_holds _ _ split x Hx)), share_of_total.
    now apply sum_ext.
  - apply (at_most_sound _ _ _ _ below); unfold remaining_entropy; enclose; apply encloses_entropy; auto.
    intros. rewrite share_of_total. now apply sum_ext.
Qed.

Lemma bounds_sound requirement certificate b m z : bounds requirement certificate b = true ->
  channel nX m z -> meets requirement m z ->
  0 <= utility m z <= rate m z /\ rate m z <= Q2R (most_rate b) /\ utility m z <= Q2R (most_utility b) /\
  Q2R (least_objective b) <= rate m z - Q2R (beta b) * utility m z.
Proof.
  pose proof (is_joint c counted) as joint.
  intros [[capped useful]%andb_prop proved]%andb_prop rows holds. apply (meets_as_rule joint) in holds. repeat split.
  - now apply utility_nonneg.
  - now apply (utility_le_rate joint (pX_pos c counted)).
  - destruct (cap_holds everyone _ _ _) eqn:trivial.
    + apply (cap_sound _ _ _ _ m z trivial rows), independent_as_ratio, everyone_independent.
    + apply existsb_exists in capped as (i & _ & capped). now apply (cap_sound _ _ _ _ m z capped).
  - eapply Rle_trans; [now apply utility_le_information|]. apply (at_most_sound _ _ _ _ useful); [|enclose].
    apply encloses_information. intros. apply counted.
  - now apply (proves_sound c _ _ _ _ counted _ m z proved).
Qed.

Lemma through_counted k n pair p i u : 0 < whole (denominator k) ->
  (forall x, p x = whole (pair i x) / whole (size c)) ->
  ∑ x < nX, p x * probabilities k x u = whole (through k n pair i u) / whole (size c * denominator k)%bigZ.
Proof.
  intros pos same. pose proof (size_pos c counted). unfold through. cbv zeta.
  rewrite !stored_same, whole_product, whole_mul.
  unfold Rdiv at 1. termwise nX as x Hx. rewrite same. unfold probabilities. field. lra.
Qed.

Lemma rule_sound G rule k : 0 < whole (denominator k) -> rule_holds G rule k = true ->
  obeys G rule (symbols k) (probabilities k).
Proof.
  intros pos passed. pose proof (size_pos c counted) as sized. unfold rule_holds in passed. cbv beta zeta in passed.
  assert (parts : forall i g u, pGU G (probabilities k) i g u =
    whole (group_total G i g (fun s => through k nS (cSX c) s u)) / whole (size c * denominator k)%bigZ).
  { intros. apply in_group_counted. intros. apply through_counted; [assumption | apply counted]. }
  destruct rule as [r | budget].
  - intros i g h u Hi Hg Hh Hu.
    pose proof (every_holds _ _ (every_holds _ _ (every_holds _ _ (every_holds _ _ passed i Hi) g Hg) h Hh) u Hu)
      as ratio.
    apply whole_le in ratio. rewrite !stored_same, !whole_mul, !whole_of_Z in ratio.
    rewrite !parts, !(pG_counted c counted), whole_mul. assert (0 < IZR (QDen r)) by now apply IZR_lt.
    apply (Rmult_le_reg_l (IZR (QDen r) * whole (size c) * whole (size c) * whole (denominator k)));
      [now repeat apply Rmult_lt_0_compat|].
    eapply Rle_trans; [|eapply Rle_trans; [exact ratio|]]; right; unfold Q2R; field; lra.
  - apply andb_prop in passed as [occurs within].
    apply (at_most_sound _ _ _ _ within); unfold conditional_leakage; enclose.
    + now apply encloses_share, pC_counted.
    + apply encloses_information. intros. rewrite !stored_same, parts, (pC_counted c counted), !whole_mul.
      assert (Hi : (i < comparisons G)%nat) by assumption.
      destruct (andb_prop _ _ (every_holds _ _ occurs i Hi)) as [?%whole_pos _]. field. lra.
Qed.

Lemma attains_sound requirement k r v : attains requirement k r v = true ->
  let m := symbols k in let z := probabilities k in
  channel nX m z /\ meets requirement m z /\ rate m z <= Q2R r /\ Q2R v <= utility m z.
Proof.
  intros [[[[pos%whole_pos rows]%andb_prop holds]%andb_prop rated]%andb_prop useful]%andb_prop.
  pose proof (size_pos c counted). split; [|split; [|split]].
  - intros x Hx. destruct (andb_prop _ _ (every_holds _ _ rows x Hx)) as [one%whole_eq signs]. split.
    + intros u Hu. apply Rle_mult_inv_pos; [apply (whole_le 0), (every_holds _ _ signs u Hu) | exact pos].
    + unfold probabilities. rewrite <- share_of_total, one. field. lra.
  - now apply (meets_as_rule (is_joint c counted)), rule_sound.
  - apply (at_most_sound _ _ _ _ rated); [|enclose]. apply encloses_information. intros. cbv zeta.
    unfold pXU, probabilities. rewrite (pX_counted c counted), !whole_mul. field. lra.
  - apply (at_most_sound _ _ _ _ useful); [enclose|]. apply encloses_information. intros.
    apply through_counted; [assumption | apply counted].
Qed.
End Source.

Definition check (secrets targets : nat) (table : list (list (list Z))) (requirement : Requirement)
    (certificate : Certificate) (b : Bounds) (k : Channel) (its_rate its_utility : Q) : bool :=
  let source := source_of secrets targets table in
  let c := counts_of secrets targets table in
  valid table c && attains c requirement k its_rate its_utility && bounds c requirement certificate b.
