(** The checker of a tree of boxes. A box is an interval for each class, and holds the predictions still to be covered.
    *)
From Coq Require Export PrimInt63.
From Ppib Require Export Counts.

(** The part of a leaf that does not depend on its box: g, the multipliers by comparison and group, and the level. *)
Record Plane := plane { slope : list float; multipliers : list (list float); level : float }.

(** Planes come in pages, so that a leaf finds its own quickly. *)
Inductive Tree := Leaf (page line : PrimInt63.int) | Cut (y : PrimInt63.int) (at_ : float) (below above : Tree).

Record Certificate := { price : float; potentials : list float; planes : list (list Plane); tree : Tree }.

Definition entry (l : list float) (i : nat) : float := nth i l 0%float.
Definition index (i : PrimInt63.int) : nat := Z.to_nat (Uint63.to_Z i).
Definition multiplier (p : Plane) (i g : nat) : float := entry (nth i (multipliers p) []) g.

Definition Box := nat -> I.type.

Definition height (g : I.type) (t : float) : I.type := (- times_log (point t) (point t) - g * point t)%I.

Lemma encloses_height i g t : encloses i g -> encloses (height i t) (- (value t * ln (value t)) - g * value t).
Proof. intros. unfold height. enclose. Qed.

Fixpoint hull (n : nat) (f : nat -> I.type) : I.type :=
  match n with O => I.empty | S k => I.join (hull k f) (f k) end.

Lemma hull_holds n f x i : (i < n)%nat -> encloses (f i) x -> encloses (hull n f) x.
Proof.
  induction n as [|n IH]; intros Hi inside; [lia|]. apply I.join_correct.
  destruct (Nat.eq_dec i n) as [<- | ?]; [now right | left; apply IH; [lia | assumption]].
Qed.

Lemma hull_holds_mean n f t w : distribution n w -> (forall i, (i < n)%nat -> encloses (f i) (t i)) ->
  encloses (hull n f) (∑ i < n, w i * t i).
Proof.
  intros [signs one] inside. destruct n as [|n]; [simpl in one; lra|].
  destruct (largest_exists n t) as (high & Hh & largest), (largest_exists n (fun i => - t i)) as (low & Hl & least).
  apply (encloses_between _ (t low) (t high)); [apply (hull_holds _ _ _ low) | apply (hull_holds _ _ _ high) |]; auto.
  rewrite <- (Rmult_1_l (t low)), <- (Rmult_1_l (t high)), <- one.
  split; termwise (S n) as i Hi; specialize (signs i Hi); specialize (largest i Hi); specialize (least i Hi); nra.
Qed.

Section Source.
Context {source : Source} (c : Counts) (G : Groups) (rule : Rule) (beta : Q) (certificate : Certificate).

Definition inside (box : Box) (t : nat -> R) : Prop := forall y, (y < nY)%nat -> encloses (box y) (t y).

(** * Planes *)

(** For each x: a, P(Y|x) and P(S|x). *)
Definition features : list (I.type * (list I.type * list I.type)) :=
  tabulate nX (fun x => let n := cX c x in
    (point (entry (potentials certificate) x),
     (tabulate nY (fun y => fraction (cYX c y x) n), tabulate nS (fun s => fraction (cSX c s x) n)))).

Definition allowed (shares : nat -> nat -> I.type) (r : I.type) (p : Plane) : bool :=
  every (comparisons G) (fun i =>
    let lambda g := point (multiplier p i g) in
    match rule with
    | Ratio _ => at_most I.zero (isum (groups G i) (fun g => shares i g * I.join (lambda g) (r * lambda g)))%I
    | Budget _ =>
      at_most (isum (groups G i) (fun g => shares i g
        * exponential (- lambda g / point (price certificate))))%I (integer 1)
    end).

Definition normalised (rows : list (I.type * (list I.type * list I.type))) (b : I.type) (p : Plane) : bool :=
  let by_target := tabulate nY (fun y => - (b * point (entry (slope p) y)))%I in
  let by_secret := tabulate nS (fun s => isum (comparisons G) (fun i => isum (groups G i) (fun g =>
    if member G i g s then point (multiplier p i g) else I.zero))) in
  let exponent row := (fst row + dot by_target (fst (snd row)) + dot by_secret (snd (snd row)) - point (level p))%I in
  at_most (add_up rows (fun row => exponential (exponent row))) (integer 1).

Definition planes_hold : bool :=
  let rows := features in
  let b := rational beta in
  let r := rational match rule with Ratio r => r | Budget _ => 1 end in
  let shares := stored (comparisons G) (fun i => stored (groups G i) (fun g =>
    fraction (cG c G i g) match rule with Ratio _ => size c | Budget _ => cC c G i end)) in
  forallb (forallb (fun p => allowed shares r p && normalised rows b p)) (planes certificate).

(** * The tree *)

Definition root : Box := stored nY (fun y =>
  I.meet (hull nX (fun x => fraction (cYX c y x) (cX c x))) (I.upper_extent I.zero)).

(** Each class has what the others leave of 1. *)
Definition tighten (box : Box) : Box := stored nY (fun y =>
  I.meet (box y) (integer 1 - isum nY (fun j => if (j =? y)%nat then I.zero else box j))%I).

Definition restrict (box : Box) (y : nat) (side : I.type) : Box :=
  fun j => if (j =? y)%nat then I.meet (box j) side else box j.

Definition leaf_holds (b least : I.type) (box : Box) (p : Plane) : bool :=
  let offset y := let g := point (entry (slope p) y) in I.join
    (height g (I.lower (box y))) (height g (I.upper (box y))) in
  every nY (fun y => I.bounded (box y) && is_nonneg (point (I.lower (box y))))
  && at_most least (b * isum nY offset - point (level p))%I.

Fixpoint walk (b least : I.type) (node : Tree) (loose : Box) : bool :=
  let box := tighten loose in
  if existsb (fun y => I.is_empty (box y)) (seq 0 nY) then true else
  match node with
  | Leaf page line =>
    match nth_error (nth (index page) (planes certificate) []) (index line) with
    | Some p => leaf_holds b least box p
    | None => false
    end
  | Cut y at_ below above =>
    let y := index y in
    walk b least below (restrict box y (I.lower_extent (point at_)))
    && walk b least above (restrict box y (I.upper_extent (point at_)))
  end.

(** What the bound adds to its least leaf. *)
Definition base : I.type :=
  (entropy_of nX (cX c) (size c) - rational beta * entropy_of nY (fun y => total nX (cYX c y)) (size c)
   + isum nX (fun x => fraction (cX c x) (size c) * point (entry (potentials certificate) x))
   - point (price certificate) * rational (budget_of rule))%I.

Definition proves (bound : Q) : bool :=
  groups_occur c G && is_nonneg (rational beta) && at_most (rational (1 # 10 ^ 200)) (point (price certificate))
  && planes_hold && walk (rational beta) (rational bound - base)%I (tree certificate) root.

(** * Soundness *)

Context (counted : describes c).
Let a x := value (entry (potentials certificate) x).
Let alpha := value (price certificate).

Lemma encloses_given_input k p x : (x < nX)%nat -> p = whole k / whole (size c) ->
  encloses (fraction k (cX c x)) (p / pX x).
Proof.
  intros Hx ->. apply encloses_share. rewrite (pX_counted c counted).
  pose proof (size_pos c counted). pose proof (inputs_occur c counted x Hx). field. lra.
Qed.

Lemma planes_sound page p : occur G -> planes_hold = true -> In page (planes certificate) -> In p page ->
  let lambda i g := value (multiplier p i g) in
  admissible G rule alpha lambda /\
  normalises (Q2R beta) a (fun y => value (entry (slope p) y)) (by_letter G lambda) (value (level p)).
Proof.
  intros occurs passed listed found. unfold planes_hold in passed. rewrite forallb_forall in passed.
  specialize (passed page listed). rewrite forallb_forall in passed.
  apply passed, andb_prop in found as [allows normal].
  split.
  - intros i Hi. pose proof (every_holds _ _ allows i Hi) as own. cbv beta zeta in own. clear allows. unfold alpha.
    destruct rule; apply (at_most_sound _ _ _ _ own); enclose; rewrite !stored_same; apply encloses_share.
    + now apply pG_counted.
    + destruct (occurs i Hi) as [stratum _]. rewrite (pG_counted c), (pC_counted c) in * by assumption.
      pose proof (size_pos c counted). field. split; [intros zero; rewrite zero in stratum|]; lra.
  - apply (at_most_sound _ _ _ _ normal); unfold features, by_letter, a; cbv zeta; enclose;
      apply encloses_given_input; auto; apply counted.
Qed.

Lemma root_sound w : distribution nX w -> inside root (prediction w).
Proof.
  intros posterior y Hy. unfold root. rewrite stored_same. apply (encloses_above _ _ _ 0); [| enclose |].
  - apply (hull_holds_mean nX _ (fun x => pYX y x / pX x)); auto. intros. apply encloses_given_input; auto.
    apply counted.
  - now apply (prediction_distribution (is_joint c counted) (pX_pos c counted)).
Qed.

Lemma tighten_sound box t : sum nY t = 1 -> inside box t -> inside (tighten box) t.
Proof.
  intros one holds y Hy. unfold tighten. rewrite stored_same. apply I.meet_correct; [now apply holds|].
  replace (t y) with (1 - (∑ j < nY, (if (j =? y)%nat then 0 else t j))).
  - change (encloses (integer 1 - isum nY (fun j => if (j =? y)%nat then I.zero else box j))%I
                     (1 - (∑ j < nY, (if (j =? y)%nat then 0 else t j)))). enclose. auto.
  - rewrite <- one, <- (sum_pick nY t y Hy). termwise nY as j Hj. destruct (j =? y)%nat; ring.
Qed.

Lemma leaf_sound b i least box p t : encloses b (Q2R beta) -> 0 <= Q2R beta -> encloses i least ->
  leaf_holds b i box p = true -> inside box t ->
  least <= Q2R beta * (∑ y < nY, (- (t y * ln (t y)) - value (entry (slope p) y) * t y)) - value (level p).
Proof.
  intros Hb sign Hi [ends worth]%andb_prop holds. eapply Rle_trans.
  - apply (at_most_sound _ _ _ _ worth Hi).
    apply encloses_sub; [apply encloses_mul; [exact Hb|] | apply encloses_point].
    apply encloses_add_up. intros y Hy. apply encloses_min; apply encloses_height, encloses_point.
  - apply Rplus_le_compat_r, Rmult_le_compat_l, sum_le; [assumption|]. intros y Hy.
    destruct (andb_prop _ _ (every_holds _ _ ends y Hy)) as [bounded low].
    destruct (ends_enclose _ _ bounded (holds y Hy)). pose proof (is_nonneg_sound _ _ low (encloses_point _)).
    now apply above_ends.
Qed.

Lemma walk_sound i least t : occur G -> planes_hold = true -> 0 <= Q2R beta -> encloses i least -> sum nY t = 1 ->
  forall node box, walk (rational beta) i node box = true -> inside box t -> covered G rule alpha (Q2R beta) a least t.
Proof.
  intros occurs checked sign Hi one.
  induction node as [page line | y at_ below IHbelow above IHabove]; intros loose passed holds;
    apply (tighten_sound _ _ one) in holds; cbn [walk] in passed; set (box := tighten loose) in *;
    (destruct existsb eqn:empty;
      [apply existsb_exists in empty as (j & Hj%in_seq & empty);
        destruct (I.is_empty_correct _ _ (holds j ltac:(lia)) empty)|]).
  - destruct nth_error as [p|] eqn:found; [apply nth_error_In in found | discriminate].
    destruct (nth_in_or_default (index page) (planes certificate) []) as [listed | none]; [|now rewrite none in found].
    destruct (planes_sound _ p occurs checked listed found) as [allows normal].
    do 3 eexists. split; [exact allows | split; [exact normal|]].
    now apply (leaf_sound _ i least box p t (encloses_rational beta)).
  - apply andb_prop in passed as [low high].
    destruct (Rle_dec (t (index y)) (value at_)); [apply (IHbelow _ low) | apply (IHabove _ high)];
      intros j Hj; specialize (holds j Hj); unfold restrict;
        (destruct (Nat.eqb_spec j (index y)) as [-> | ?]; [|assumption]);
      [apply (encloses_below _ _ _ (value at_)) | apply (encloses_above _ _ _ (value at_))]; enclose; lra.
Qed.

Lemma proves_sound bound m z : proves bound = true -> channel nX m z -> obeys G rule m z ->
  Q2R bound <= rate m z - Q2R beta * utility m z.
Proof.
  intros [[[[occurs sign]%andb_prop priced]%andb_prop checked]%andb_prop walked]%andb_prop rows holds.
  apply (groups_occur_sound c counted) in occurs. apply (is_nonneg_sound _ (Q2R beta)) in sign; [|enclose].
  pose proof (is_joint c counted) as joint. pose proof (pX_pos c counted) as inputs.
  set (rest := entropy nX pX - Q2R beta * entropy nY pY + (∑ x < nX, pX x * a x) - alpha * Q2R (budget_of rule)).
  eapply Rle_trans; [|apply (dual_bound joint inputs m z rows G rule alpha _ a (Q2R bound - rest) occurs);
    [|exact holds|]].
  - unfold rest. lra.
  - eapply Rlt_le_trans; [|apply (at_most_sound _ _ _ _ priced (encloses_rational _) (encloses_point _))].
    apply Rdiv_lt_0_compat; now apply IZR_lt.
  - intros w posterior. refine (walk_sound _ _ _ occurs checked sign _ _ _ _ walked (root_sound w posterior)).
    + unfold base, rest, a, alpha. enclose; [apply encloses_entropy, counted | | apply encloses_share, counted].
      apply encloses_entropy. intros. rewrite share_of_total. apply sum_ext. intros. apply counted.
    + now apply prediction_distribution.
Qed.
End Source.
