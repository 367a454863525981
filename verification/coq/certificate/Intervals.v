(** The numbers that the checker runs on: exact integers of any size, and intervals of doubles from CoqInterval.
    The tactic [enclose] proves that an expression in intervals holds the same expression in real numbers. *)
From Coq Require Export Bool Floats.
From Coq Require Import FunctionalExtensionality.
From Bignums Require Export BigZ.
From Interval Require Import Xreal Interval Primitive_ops Float_full.
From Ppib Require Export Duality.
Open Scope R_scope.

(** * Tables. A value that is not stored is computed again at each use. *)

Definition tabulate {A} (n : nat) (f : nat -> A) : list A := map f (seq 0 n).

Definition stored {A} (n : nat) (f : nat -> A) : nat -> A :=
  let values := tabulate n f in fun i => match nth_error values i with Some value => value | None => f i end.

Lemma tabulate_next {A} n (f : nat -> A) : tabulate (S n) f = tabulate n f ++ [f n].
Proof. unfold tabulate. now rewrite seq_S, map_app. Qed.

Lemma tabulate_length {A} n (f : nat -> A) : length (tabulate n f) = n.
Proof. unfold tabulate. now rewrite map_length, seq_length. Qed.

Lemma stored_same {A} n (f : nat -> A) : stored n f = f.
Proof.
  extensionality i. unfold stored, tabulate. rewrite nth_error_map.
  destruct (nth_error (seq 0 n) i) as [j|] eqn:found; auto.
  assert (i < n)%nat by (rewrite <- (seq_length n 0); apply nth_error_Some; congruence).
  apply (nth_error_nth _ _ O) in found. rewrite seq_nth in found by assumption. now subst.
Qed.

Lemma combine_tabulate {A B} n (f : nat -> A) (g : nat -> B) :
  combine (tabulate n f) (tabulate n g) = tabulate n (fun i => (f i, g i)).
Proof. unfold tabulate. induction (seq 0 n); simpl; congruence. Qed.

Definition every (n : nat) (test : nat -> bool) : bool := forallb test (seq 0 n).

Lemma every_holds n test : every n test = true -> forall i, (i < n)%nat -> test i = true.
Proof. unfold every. rewrite forallb_forall. intros holds i Hi. apply holds, in_seq. lia. Qed.

(** * Integers *)

Definition whole (k : bigZ) : R := IZR (BigZ.to_Z k).

Fixpoint total (n : nat) (f : nat -> bigZ) : bigZ := match n with O => 0%bigZ | S k => (total k f + f k)%bigZ end.

Definition product (a b : list bigZ) : bigZ := fold_left (fun s e => (s + fst e * snd e)%bigZ) (combine a b) 0%bigZ.

Lemma whole_add a b : whole (a + b)%bigZ = whole a + whole b.
Proof. unfold whole. now rewrite BigZ.spec_add, plus_IZR. Qed.

Lemma whole_mul a b : whole (a * b)%bigZ = whole a * whole b.
Proof. unfold whole. now rewrite BigZ.spec_mul, mult_IZR. Qed.

Lemma whole_of_Z k : whole (BigZ.of_Z k) = IZR k.
Proof. unfold whole. now rewrite BigZ.spec_of_Z. Qed.

Lemma whole_0 : whole 0%bigZ = 0.
Proof. reflexivity. Qed.

Lemma whole_total n f : whole (total n f) = ∑ i < n, whole (f i).
Proof. induction n as [|n IH]; [reflexivity|]. cbn [total sum]. now rewrite whole_add, IH. Qed.

Lemma whole_product n f g : whole (product (tabulate n f) (tabulate n g)) = ∑ i < n, whole (f i) * whole (g i).
Proof.
  unfold product. rewrite combine_tabulate. induction n as [|n IH]; [reflexivity|].
  rewrite tabulate_next, fold_left_app. cbn [fold_left fst snd sum]. rewrite whole_add, whole_mul. f_equal. exact IH.
Qed.

Lemma whole_eq a b : (a =? b)%bigZ = true -> whole a = whole b.
Proof. rewrite BigZ.spec_eqb, Z.eqb_eq. unfold whole. now intros ->. Qed.

Lemma whole_le a b : (a <=? b)%bigZ = true -> whole a <= whole b.
Proof. rewrite BigZ.spec_leb, Z.leb_le. apply IZR_le. Qed.

Lemma whole_pos a : (0 <? a)%bigZ = true -> 0 < whole a.
Proof. rewrite BigZ.spec_ltb, Z.ltb_lt. apply (IZR_lt 0). Qed.

(** * Intervals *)

Module I := FloatIntervalFull PrimitiveFloat.
Module Real := IntervalBasicExt I.

Definition precision := PrimitiveFloat.PtoP 53.
Definition encloses (i : I.type) (x : R) : Prop := contains (I.convert i) (Xreal x).

(** The number that a double stands for, or 0 if it is not finite. *)
Definition value (f : float) : R := proj_val (I.convert_bound f).

Declare Scope interval_scope.
Delimit Scope interval_scope with I.
Infix "+" := (I.add precision) : interval_scope.
Infix "-" := (I.sub precision) : interval_scope.
Infix "*" := (I.mul precision) : interval_scope.
Infix "/" := (I.div precision) : interval_scope.
Notation "- i" := (I.neg i) : interval_scope.

Definition point (f : float) : I.type := I.singleton f.
Definition integer (k : Z) : I.type := I.fromZ precision k.
Definition logarithm (i : I.type) : I.type := I.ln precision i.
Definition add_up {A} (terms : list A) (f : A -> I.type) : I.type := fold_left (fun s e => (s + f e)%I) terms I.zero.
Definition isum (n : nat) (f : nat -> I.type) : I.type := add_up (tabulate n f) (fun i => i).
Definition dot (a b : list I.type) : I.type := add_up (combine a b) (fun e => (fst e * snd e)%I).

Lemma encloses_ln i x : encloses i x -> encloses (logarithm i) (ln x).
Proof.
  intros inside. pose proof (I.ln_correct precision i _ inside) as image. unfold encloses, logarithm.
  cbn [Xbind] in image. unfold Xln' in image. destruct (is_positive x); [exact image | now destruct I.convert].
Qed.

Lemma encloses_min i j x y : encloses i x -> encloses j y -> encloses (I.join i j) (Rmin x y).
Proof. intros. apply I.join_correct, Rmin_case; auto. Qed.

Lemma encloses_add_up {A} n (term : nat -> A) f g :
  (forall i, (i < n)%nat -> encloses (f (term i)) (g i)) -> encloses (add_up (tabulate n term) f) (sum n g).
Proof.
  unfold add_up. induction n as [|n IH]; intros inside; [apply Real.zero_correct|].
  rewrite tabulate_next, fold_left_app. apply Real.add_correct; [apply IH; auto | apply inside; lia].
Qed.

Definition is_nonneg (i : I.type) : bool := match I.sign_large i with Xgt | Xeq => true | _ => false end.
Definition is_zero (i : I.type) : bool := match I.sign_large i with Xeq => true | _ => false end.

Lemma is_nonneg_sound i x : is_nonneg i = true -> encloses i x -> 0 <= x.
Proof.
  unfold is_nonneg. pose proof (I.sign_large_correct i) as sign. intros passed inside.
  destruct (I.sign_large i); try discriminate; apply sign in inside; [injection inside; lra | apply inside].
Qed.

Lemma is_zero_sound i x : is_zero i = true -> encloses i x -> x = 0.
Proof.
  unfold is_zero. pose proof (I.sign_large_correct i) as sign. intros passed inside.
  destruct (I.sign_large i); try discriminate. apply sign in inside. now injection inside.
Qed.

(** Even 0 - 0 is rounded outwards, so zero has a test of its own. *)
Definition at_most (i j : I.type) : bool := is_nonneg (j - i)%I || is_zero i && is_nonneg j.

Lemma at_most_sound i j x y : at_most i j = true -> encloses i x -> encloses j y -> x <= y.
Proof.
  intros [passed | [zero passed]%andb_prop]%orb_prop Hx Hy.
  - pose proof (is_nonneg_sound _ (y - x) passed (Real.sub_correct _ _ _ _ _ Hy Hx)). lra.
  - rewrite (is_zero_sound i x) by assumption. now apply (is_nonneg_sound j).
Qed.

(** The quotient of two integers of any size, through its leading 60 bits. *)
Definition fraction (n d : bigZ) : I.type :=
  let scale := BigZ.shiftl 1 (BigZ.max 0 (60 + BigZ.log2 d - BigZ.log2 (BigZ.abs n))) in
  let digits := BigZ.to_Z (n * scale / d) in
  if (n =? 0)%bigZ then I.zero
  else if ((0 <? d) && (0 <? scale))%bigZ
       then (I.join (integer digits) (integer (digits + 1)) / integer (BigZ.to_Z scale))%I
       else I.nai.

Lemma encloses_fraction n d : encloses (fraction n d) (whole n / whole d).
Proof.
  unfold fraction. generalize (BigZ.shiftl 1 (BigZ.max 0 (60 + BigZ.log2 d - BigZ.log2 (BigZ.abs n)))). intros scale.
  destruct (n =? 0)%bigZ eqn:zero.
  { rewrite (whole_eq _ _ zero), whole_0. unfold Rdiv. rewrite Rmult_0_l. apply Real.zero_correct. }
  destruct (_ && _) eqn:signs; [|exact Logic.I]. apply andb_prop in signs as [Hd%whole_pos Hs%whole_pos].
  replace (whole n / whole d) with (whole (n * scale)%bigZ / whole d / whole scale) by (rewrite whole_mul; field; lra).
  apply Real.div_correct; [|apply I.fromZ_correct]. rewrite BigZ.spec_div. unfold whole in *.
  set (a := BigZ.to_Z (n * scale)). set (b := BigZ.to_Z d) in *. pose proof (lt_IZR 0 b Hd) as Hb.
  apply (contains_connected _ (IZR (a / b)) (IZR (a / b + 1)));
    [apply I.join_correct; left; apply I.fromZ_correct | apply I.join_correct; right; apply I.fromZ_correct |].
  pose proof (IZR_le _ _ (Z.mul_div_le a b Hb)) as low. pose proof (IZR_lt _ _ (Z.mul_succ_div_gt a b Hb)) as high.
  rewrite mult_IZR in low, high. unfold Z.succ in high.
  split; apply (Rmult_le_reg_l (IZR b)); auto; replace (IZR b * (IZR a / IZR b)) with (IZR a) by (field; lra); lra.
Qed.

Definition rational (q : Q) : I.type := fraction (BigZ.of_Z (Qnum q)) (BigZ.of_Z (QDen q)).

Lemma encloses_rational q : encloses (rational q) (Q2R q).
Proof. unfold Q2R. rewrite <- !whole_of_Z. apply encloses_fraction. Qed.

(** Far below zero, all that matters of an exponential is that it is under 2^-50. *)
Definition negligible : I.type := I.join I.zero (I.exp precision (integer (-35))).
Definition threshold : I.type := integer (-35).
Definition exponential (i : I.type) : I.type := if is_nonneg (threshold - i)%I then negligible else I.exp precision i.

Lemma encloses_exp i x : encloses i x -> encloses (exponential i) (exp x).
Proof.
  intros inside. unfold exponential. destruct is_nonneg eqn:far; [|apply (I.exp_correct precision i _ inside)].
  apply (is_nonneg_sound _ (-35 - x)) in far; [|apply Real.sub_correct; [apply I.fromZ_correct | exact inside]].
  apply (contains_connected _ 0 (exp (-35))).
  - apply I.join_correct. left. apply Real.zero_correct.
  - apply I.join_correct. right. apply (I.exp_correct precision _ (Xreal (-35))), I.fromZ_correct.
  - split; [left; apply exp_pos|]. destruct (Req_dec x (-35)) as [-> | ?]; [lra | left; apply exp_increasing; lra].
Qed.

(** p ln q, which is 0 with p whatever q is. *)
Definition times_log (p q : I.type) : I.type := if is_zero p then I.zero else (p * logarithm q)%I.

Lemma encloses_times_log p q x y : encloses p x -> encloses q y -> encloses (times_log p q) (x * ln y).
Proof.
  intros Hx Hy. unfold times_log.
  destruct is_zero eqn:zero; [|apply Real.mul_correct; [|apply encloses_ln]; assumption].
  rewrite (is_zero_sound p x zero Hx), Rmult_0_l. apply Real.zero_correct.
Qed.

Lemma encloses_dot n f g a b : (forall i, (i < n)%nat -> encloses (f i * g i)%I (a i * b i)) ->
  encloses (dot (tabulate n f) (tabulate n g)) (∑ i < n, a i * b i).
Proof. unfold dot. rewrite combine_tabulate. intros. now apply encloses_add_up. Qed.

Lemma ends_enclose i x : I.bounded i = true -> encloses i x -> value (I.lower i) <= x <= value (I.upper i).
Proof.
  intros [[low convert]%I.lower_bounded_correct [high _]%I.upper_bounded_correct]%I.bounded_correct inside.
  pose proof (convert (ex_intro _ x inside)) as ends. unfold encloses in inside. now rewrite ends, low, high in inside.
Qed.

Lemma encloses_below i j x y : encloses i x -> encloses j y -> x <= y -> encloses (I.meet i (I.lower_extent j)) x.
Proof. intros. apply I.meet_correct; [|apply (I.lower_extent_correct j x y)]; assumption. Qed.

Lemma encloses_above i j x y : encloses i x -> encloses j y -> y <= x -> encloses (I.meet i (I.upper_extent j)) x.
Proof. intros. apply I.meet_correct; [|apply (I.upper_extent_correct j x y)]; assumption. Qed.

Lemma encloses_between i x y t : encloses i x -> encloses i y -> x <= t <= y -> encloses i t.
Proof. intros Hx Hy. now apply (contains_connected _ x y). Qed.

Lemma encloses_add i j x y : encloses i x -> encloses j y -> encloses (i + j)%I (x + y).
Proof. apply Real.add_correct. Qed.

Lemma encloses_sub i j x y : encloses i x -> encloses j y -> encloses (i - j)%I (x - y).
Proof. apply Real.sub_correct. Qed.

Lemma encloses_mul i j x y : encloses i x -> encloses j y -> encloses (i * j)%I (x * y).
Proof. apply Real.mul_correct. Qed.

Lemma encloses_div i j x y : encloses i x -> encloses j y -> encloses (i / j)%I (x / y).
Proof. apply Real.div_correct. Qed.

Lemma encloses_neg i x : encloses i x -> encloses (- i)%I (- x).
Proof. apply Real.neg_correct. Qed.

Lemma encloses_point f : encloses (point f) (value f).
Proof. apply I.singleton_correct. Qed.

Lemma encloses_integer k : encloses (integer k) (IZR k).
Proof. apply I.fromZ_correct. Qed.

Lemma encloses_zero : encloses I.zero 0.
Proof. apply Real.zero_correct. Qed.

Ltac enclose :=
  cbv beta;
  lazymatch goal with
  | |- encloses (stored _ _ _) _ => rewrite stored_same; enclose
  | |- encloses (_ + _)%I _ => apply encloses_add; enclose
  | |- encloses (_ - _)%I _ => apply encloses_sub; enclose
  | |- encloses (_ * _)%I _ => apply encloses_mul; enclose
  | |- encloses (_ / _)%I _ => apply encloses_div; enclose
  | |- encloses (- _)%I _ => apply encloses_neg; enclose
  | |- encloses (I.join _ _) _ => apply encloses_min; enclose
  | |- encloses (exponential _) _ => apply encloses_exp; enclose
  | |- encloses (times_log _ _) _ => apply encloses_times_log; enclose
  | |- encloses (isum _ _) _ => apply encloses_add_up; intros; enclose
  | |- encloses (add_up _ _) _ => apply encloses_add_up; intros; cbn [fst snd]; enclose
  | |- encloses (dot _ _) _ => apply encloses_dot; intros; enclose
  | |- encloses (if ?test then _ else _) _ => destruct test; enclose
  | |- encloses (point _) _ => apply encloses_point
  | |- encloses (integer _) _ => apply encloses_integer
  | |- encloses (rational _) _ => apply encloses_rational
  | |- encloses I.zero _ => apply encloses_zero
  | |- _ => try assumption
  end.

(** * Entropy and mutual information of integers over a denominator *)

Definition entropy_of (n : nat) (k : nat -> bigZ) (d : bigZ) : I.type :=
  (- isum n (fun i => let p := fraction (k i) d in times_log p p))%I.

Lemma encloses_share k d x : x = whole k / whole d -> encloses (fraction k d) x.
Proof. intros ->. apply encloses_fraction. Qed.

Lemma encloses_entropy n k d p : (forall i, p i = whole (k i) / whole d) -> encloses (entropy_of n k d) (entropy n p).
Proof. intros same. unfold entropy_of, entropy. cbv zeta. enclose; now apply encloses_share. Qed.

Lemma share_of_total n k d : whole (total n k) / d = ∑ i < n, whole (k i) / d.
Proof. rewrite whole_total. apply sum_scale_right. Qed.

(** With one column the information is exactly 0, which no rounded sum could show. *)
Definition information_of (n m : nat) (k : nat -> nat -> bigZ) (d : bigZ) : I.type :=
  let columns := stored m (fun j => fraction (total n (fun i => k i j)) d) in
  if (m =? 1)%nat && (0 <? d)%bigZ && (total n (fun i => k i O) =? d)%bigZ then I.zero
  else isum n (fun i =>
    let entries := k i in let row := fraction (total m entries) d in
    isum m (fun j => let p := fraction (entries j) d in times_log p (p / (row * columns j))%I)).

Lemma encloses_information n m k d p : (forall i j, (i < n)%nat -> (j < m)%nat -> p i j = whole (k i j) / whole d) ->
  encloses (information_of n m k d) (mutual_information n m p).
Proof.
  intros same. rewrite (information_ext n m _ _ same). unfold information_of. cbv zeta. destruct (_ && _) eqn:constant.
  - apply andb_prop in constant as [[->%Nat.eqb_eq pos%whole_pos]%andb_prop one%whole_eq].
    rewrite information_of_product; [enclose|]. intros i j _ Hj. assert (j = O) as -> by lia.
    rewrite <- (share_of_total n), one. cbn [sum]. field. lra.
  - unfold mutual_information. enclose; apply encloses_share; now rewrite ?share_of_total.
Qed.
