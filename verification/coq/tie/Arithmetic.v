(** Interval arithmetic on doubles: one lemma for each operation that a side can contain. *)
From Coq Require Import List.
From Interval Require Import Xreal Interval Primitive_ops Float_full.
From Ppib Require Export Matrices.

Module I := FloatIntervalFull PrimitiveFloat.
Module J := IntervalBasicExt I.

Definition bits := PrimitiveFloat.PtoP 53.
Definition encloses (i : I.type) (r : R) : Prop := contains (I.convert i) (Xreal r).

Fixpoint interval_sum (n : nat) (f : nat -> I.type) : I.type :=
  match n with O => I.zero | S k => I.add bits (interval_sum k f) (f k) end.
Definition interval_max (i j : I.type) : I.type :=
  I.div bits (I.add bits (I.add bits i j) (I.abs (I.sub bits i j))) (I.fromZ bits 2).
Definition interval_min (i j : I.type) : I.type := I.neg (interval_max (I.neg i) (I.neg j)).

Section Operations.
Variables (i j : I.type) (r s : R).
Hypotheses (first : encloses i r) (second : encloses j s).

Lemma encloses_plus : encloses (I.add bits i j) (r + s).
Proof. now apply J.add_correct. Qed.

Lemma encloses_minus : encloses (I.sub bits i j) (r - s).
Proof. now apply J.sub_correct. Qed.

Lemma encloses_times : encloses (I.mul bits i j) (r * s).
Proof. now apply J.mul_correct. Qed.

Lemma encloses_quotient : encloses (I.div bits i j) (r / s).
Proof. now apply J.div_correct. Qed.

Lemma encloses_opp : encloses (I.neg i) (- r).
Proof. now apply J.neg_correct. Qed.

Lemma encloses_abs : encloses (I.abs i) (Rabs r).
Proof. now apply J.abs_correct. Qed.

Lemma encloses_square : encloses (I.sqr bits i) (r ^ 2).
Proof. rewrite <- Rsqr_pow2. now apply J.sqr_correct. Qed.

Lemma encloses_sqrt : encloses (I.sqrt bits i) (sqrt r).
Proof. now apply J.sqrt_correct. Qed.

Lemma encloses_exp : encloses (I.exp bits i) (exp r).
Proof. exact (I.exp_correct bits i (Xreal r) first). Qed.

Lemma encloses_ln : encloses (I.ln bits i) (ln r).
Proof.
  pose proof (I.ln_correct bits i (Xreal r) first) as extended. simpl in extended. unfold Xln' in extended.
  destruct (is_positive r); [exact extended|]. apply contains_Xnan in extended. unfold encloses. now rewrite extended.
Qed.

Lemma encloses_if (test : bool) : encloses (if test then i else j) (if test then r else s).
Proof. now destruct test. Qed.
End Operations.

Lemma encloses_integer n : encloses (I.fromZ bits n) (IZR n).
Proof. apply I.fromZ_correct. Qed.

Lemma encloses_natural n : encloses (I.fromZ bits (Z.of_nat n)) (INR n).
Proof. rewrite INR_IZR_INZ. apply encloses_integer. Qed.

Lemma encloses_sum n f g : (forall k, encloses (f k) (g k)) -> encloses (interval_sum n f) (sum n g).
Proof. intros terms. induction n; [apply J.zero_correct | now apply encloses_plus]. Qed.

Lemma encloses_max i j r s : encloses i r -> encloses j s -> encloses (interval_max i j) (Rmax r s).
Proof.
  intros. replace (Rmax r s) with ((r + s + Rabs (r - s)) / 2)
    by (unfold Rmax, Rabs; destruct Rle_dec, Rcase_abs; lra).
  apply encloses_quotient, encloses_integer. apply encloses_plus; [now apply encloses_plus|].
  now apply encloses_abs, encloses_minus.
Qed.

Lemma encloses_min i j r s : encloses i r -> encloses j s -> encloses (interval_min i j) (Rmin r s).
Proof.
  intros. rewrite <- (Ropp_involutive (Rmin r s)), Ropp_Rmin. apply encloses_opp, encloses_max; now apply encloses_opp.
Qed.

Lemma encloses_cases n i f r g : encloses i r -> (forall k, encloses (f k) (g k)) ->
  encloses (match n with O => i | S k => f k end) (match n with O => r | S k => g k end).
Proof. now destruct n. Qed.

(** Decimals with 18 places, in rows. They are turned into intervals once, and then looked up. *)
Definition decimal (n : Z) : R := IZR n / IZR (10 ^ 18).
Definition interval_decimal (n : Z) : I.type := I.div bits (I.fromZ bits n) (I.fromZ bits (10 ^ 18)).
Definition digits (rows : list (list Z)) (row column : nat) : Z := nth column (nth row rows nil) 0%Z.
Definition tabulate (rows : list (list Z)) : list (list I.type) := map (map interval_decimal) rows.
Definition look_up (table : list (list I.type)) (row column : nat) : I.type := nth column (nth row table nil) I.nai.

Lemma encloses_look_up rows row column :
  encloses (look_up (tabulate rows) row column) (decimal (digits rows row column)).
Proof.
  unfold look_up, tabulate, digits. change (@nil I.type) with (map interval_decimal nil). rewrite map_nth.
  generalize (nth row rows nil). intros entries. revert column.
  induction entries as [|n rest IH]; intros [|column]; try apply J.nai_correct; [|apply IH].
  apply encloses_quotient; apply encloses_integer.
Qed.
