(** The marginals of a table as exact integers, and the tests that make it a distribution. *)
From Ppib Require Export Intervals.

Record Counts := {
  cSX : nat -> nat -> bigZ; cYX : nat -> nat -> bigZ; cX : nat -> bigZ; cS : nat -> bigZ; size : bigZ }.

Record describes {source : Source} (c : Counts) : Prop := {
  is_joint : joint_distribution;
  size_pos : 0 < whole (size c);
  inputs_occur : forall x, (x < nX)%nat -> 0 < whole (cX c x);
  pSX_counted : forall s x, pSX s x = whole (cSX c s x) / whole (size c);
  pYX_counted : forall y x, pYX y x = whole (cYX c y x) / whole (size c);
  pX_counted : forall x, pX x = whole (cX c x) / whole (size c);
  pS_counted : forall s, pS s = whole (cS c s) / whole (size c) }.

Section Table.
Context (secrets targets : nat) (table : list (list (list Z))).

Definition counts_of : Counts :=
  let inputs := length table in
  let entry s x y := BigZ.of_Z (count table s x y) in
  let by_secret := stored secrets (fun s => stored inputs (fun x => total targets (entry s x))) in
  let letters := stored secrets (fun s => total inputs (by_secret s)) in {|
    cSX := by_secret;
    cYX := stored targets (fun y => stored inputs (fun x => total secrets (fun s => entry s x y)));
    cX := stored inputs (fun x => total secrets (fun s => by_secret s x));
    cS := letters;
    size := total secrets letters |}.

Definition valid (c : Counts) : bool :=
  forallb (forallb (forallb (Z.leb 0))) table && (0 <? size c)%bigZ && every (length table) (fun x => 0 <? cX c x)%bigZ.

Lemma forallb_nth {A} (test : A -> bool) l i default : test default = true -> forallb test l = true ->
  test (nth i l default) = true.
Proof. rewrite forallb_forall. intros ? holds. destruct (nth_in_or_default i l default) as [? | ->]; auto. Qed.

Lemma valid_describes : valid counts_of = true -> @describes (source_of secrets targets table) counts_of.
Proof.
  intros [[signs pos%whole_pos]%andb_prop inputs]%andb_prop.
  set (n := ∑ s < secrets, ∑ x < length table, ∑ y < targets, IZR (count table s x y)).
  assert (by_secret : forall s x, whole (cSX counts_of s x) = ∑ y < targets, IZR (count table s x y)).
  { intros. cbn [counts_of cSX]. rewrite !stored_same, whole_total. apply sum_ext. intros. apply whole_of_Z. }
  assert (letters : forall s, cS counts_of s = total (length table) (cSX counts_of s)).
  { intros. cbn [counts_of cS]. now rewrite stored_same. }
  assert (counted : whole (size counts_of) = n).
  { change (size counts_of) with (total secrets (cS counts_of)). rewrite whole_total. apply sum_ext. intros.
    rewrite letters, whole_total. now apply sum_ext. }
  assert (pairs : forall s x, @pSX (source_of secrets targets table) s x = whole (cSX counts_of s x) / n).
  { intros. rewrite by_secret. symmetry. apply sum_scale_right. }
  split; rewrite ?counted in *; auto.
  - split.
    + intros s x y _ _ _. apply Rle_mult_inv_pos; [|exact pos]. apply IZR_le, Z.leb_le. now repeat apply forallb_nth.
    + rewrite <- (Rinv_r n) by lra. unfold n at 1. rewrite sum_scale_right. apply sum_ext. intros.
      rewrite sum_scale_right. apply sum_ext. intros. now rewrite sum_scale_right.
  - intros. now apply whole_pos, (every_holds _ _ inputs).
  - intros. cbn [counts_of cYX]. rewrite !stored_same, share_of_total. apply sum_ext. intros. now rewrite whole_of_Z.
  - intros. cbn [counts_of cX]. rewrite stored_same, share_of_total. apply sum_ext. intros. apply pairs.
  - intros. rewrite letters, share_of_total. apply sum_ext. intros. apply pairs.
Qed.
End Table.

Section Source.
Context {source : Source} (c : Counts).

Definition group_total (G : Groups) (i g : nat) (k : nat -> bigZ) : bigZ :=
  total nS (fun s => if member G i g s then k s else 0%bigZ).

Definition cG (G : Groups) (i g : nat) : bigZ := group_total G i g (cS c).
Definition cC (G : Groups) (i : nat) : bigZ := total (groups G i) (cG G i).

Definition groups_occur (G : Groups) : bool :=
  every (comparisons G) (fun i => (0 <? cC G i)%bigZ && every (groups G i) (fun g => 0 <? cG G i g)%bigZ).

Lemma in_group_counted G i g f k d :
  (forall s, f s = whole (k s) / d) -> in_group G i g f = whole (group_total G i g k) / d.
Proof.
  intros same. unfold group_total. rewrite share_of_total. apply sum_ext. intros.
  destruct member; [apply same | rewrite whole_0; lra].
Qed.

Context (counted : describes c).

Lemma pG_counted G i g : pG G i g = whole (cG G i g) / whole (size c).
Proof. apply in_group_counted, counted. Qed.

Lemma pC_counted G i : pC G i = whole (cC G i) / whole (size c).
Proof. unfold cC. rewrite share_of_total. apply sum_ext. intros. apply pG_counted. Qed.

Lemma pX_pos x : (x < nX)%nat -> 0 < pX x.
Proof. intros. rewrite (pX_counted c counted). apply Rdiv_lt_0_compat; now apply counted. Qed.

Lemma groups_occur_sound G : groups_occur G = true -> occur G.
Proof.
  intros passed i Hi. destruct (andb_prop _ _ (every_holds _ _ passed i Hi)) as [stratum each].
  split; intros; rewrite ?pC_counted, ?pG_counted; (apply Rdiv_lt_0_compat; [apply whole_pos | apply counted]); auto.
  now apply (every_holds _ _ each).
Qed.
End Source.
