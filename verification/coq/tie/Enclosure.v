(** Enclosures of the sides on a sample trace. Nobody writes the interval program: the tactic [enclose] unfolds the
    definitions that the theorems use, and builds the program along with the proof that it is right. *)
From Coq Require Import List Derive.
From Ppib Require Export Sides Arithmetic.

(** The rows are: β ρ τ γ ε d, the scale and power of the errors, ‖B‖ and ‖Q‖; then q; then the joint distribution;
    then x, z and λ of each iterate, stacked as in a trace. *)
Record sample := { secrets : nat; inputs : nat; targets : nat; symbols : nat; rows : list (list Z) }.

Section Sample.
Variable s : sample.

Definition number row column : R := decimal (digits (rows s) row column).
Definition block k part : matrix := fun i j => number (3 + 3 * k + part) (j + symbols s * i).
Definition above_floor part k i j : bool :=
  (digits (rows s) 0 4 <? digits (rows s) (3 + 3 * k + part) (j + symbols s * i))%Z.

Definition sample_setting : Setting := {|
  source := {| nS := secrets s; nX := inputs s; nY := targets s;
               pSXY t i y := number 2 (y + targets s * (i + inputs s * t)) |};
  nU := symbols s; β := number 0 0; ρ := number 0 1; τ := number 0 2; γ := number 0 3; ε := number 0 4;
  d := number 0 5; η := number 0 5; q := number 1 |}.
Definition sample_iterate k : point := {| x := block k 0; z := block k 1; λ := block k 2 |}.
Definition sample_errors k : R := number 0 6 / INR k ^^ number 0 7.

Definition sample_left := @left_side sample_setting sample_iterate sample_errors (above_floor 0) (above_floor 1).
Definition sample_right := @right_side sample_setting sample_iterate sample_errors (number 0 8) (number 0 9).

(** The formulas of the rates, at θ = 0.3 and 0.7, C̄ = 0.2, e₀ = 0.6, C₁ = 0.05 and 4 steps after k₀. *)
Definition sample_rate (formula : nat) : R :=
  match formula with
  | 0%nat => linear_bound (3 / 10) (2 / 10) (6 / 10) 4
  | 1%nat => sublinear_base (7 / 10) (2 / 10) (6 / 10) 4 ^^ (- / (2 * (7 / 10) - 1))
  | _ => @C_KKT sample_setting (number 0 8) (number 0 9) (rate_C (7 / 10) (2 / 10) (5 / 100))
  end.
End Sample.

Fixpoint interval_least_mean (free : nat -> bool) (g : nat -> I.type) (n : nat) (mass count : I.type) : I.type :=
  match n with
  | O => I.div bits mass count
  | S j => let taken := interval_least_mean free g j (I.add bits mass (g j)) (I.add bits count (I.fromZ bits 1)) in
           if free j then taken else interval_min taken (interval_least_mean free g j mass count)
  end.

Lemma encloses_least_mean free f g n i j mass count :
  (forall k, encloses (f k) (g k)) -> encloses i mass -> encloses j count ->
  encloses (interval_least_mean free f n i j) (least_mean free g n mass count).
Proof.
  intros entries. revert i j mass count. induction n as [|n IH]; intros; [now apply encloses_quotient|].
  apply encloses_if; [|apply encloses_min]; apply IH; auto using encloses_plus, encloses_integer.
Qed.

Ltac head_of term := lazymatch term with ?f _ => head_of f | _ => term end.

(** A definition is unfolded unless [known] has a program for it. *)
Ltac enclose known :=
  cbn beta iota zeta delta [source nS nX nY pSXY nU β ρ τ γ ε d η q sample_setting x z λ sample_iterate];
  lazymatch goal with
  | |- encloses _ (_ + _) => eapply encloses_plus; enclose known
  | |- encloses _ (_ - _) => eapply encloses_minus; enclose known
  | |- encloses _ (_ * _) => eapply encloses_times; enclose known
  | |- encloses _ (_ / _) => eapply encloses_quotient; enclose known
  | |- encloses _ (/ ?r) => rewrite <- (Rmult_1_l (/ r)); eapply encloses_quotient; enclose known
  | |- encloses _ (- _) => eapply encloses_opp; enclose known
  | |- encloses _ (_ ^ 2) => eapply encloses_square; enclose known
  | |- encloses _ (Rabs _) => eapply encloses_abs; enclose known
  | |- encloses _ (sqrt _) => eapply encloses_sqrt; enclose known
  | |- encloses _ (exp _) => eapply encloses_exp; enclose known
  | |- encloses _ (ln _) => eapply encloses_ln; enclose known
  | |- encloses _ (Rmax _ _) => eapply encloses_max; enclose known
  | |- encloses _ (Rmin _ _) => eapply encloses_min; enclose known
  | |- encloses _ (least_mean _ _ _ _ _) => eapply encloses_least_mean; [intro | |]; enclose known
  | |- encloses _ (IZR _) => apply encloses_integer
  | |- encloses _ (INR _) => apply encloses_natural
  | |- encloses _ (sum _ _) => eapply encloses_sum; intro; enclose known
  | |- encloses _ (match ?n with O => _ | S _ => _ end) => eapply (encloses_cases n); [|intro]; enclose known
  | |- encloses _ (if _ then _ else _) => eapply encloses_if; enclose known
  | |- encloses _ ?term => first [known term | let f := head_of term in unfold f at 1; enclose known]
  end.

Definition tabulated (s : sample) (table : list (list I.type)) : Prop :=
  forall row column, encloses (look_up table row column) (number s row column).

Ltac numbers term := lazymatch term with number _ _ _ =>
  match goal with right : tabulated _ _ |- _ => apply right end end.
Ltac derive program known := intros; unfold program; enclose known.

Derive interval_b SuchThat (forall s table row i, tabulated s table ->
  encloses (interval_b s table row i) (@b (sample_setting s) row i)) As encloses_b.
Proof. derive interval_b numbers. Qed.

Derive interval_objective SuchThat (forall s table k, tabulated s table ->
  encloses (interval_objective s table k) (@objective (sample_setting s) (sample_iterate s k))) As encloses_objective.
Proof. derive interval_objective numbers. Qed.

Fixpoint interval_least (f : nat -> I.type) (k : nat) : I.type :=
  match k with O => f 1%nat | S j => interval_min (interval_least f j) (f k) end.

Lemma encloses_least s table k : tabulated s table ->
  encloses (interval_least (interval_objective s table) k) (@least_objective (sample_setting s) (sample_iterate s) k).
Proof. intros. induction k; [|apply encloses_min; [assumption|]]; now apply encloses_objective. Qed.

Ltac entries term := lazymatch term with
  | b _ _ => eapply encloses_b; eassumption
  | least_objective _ _ => eapply encloses_least; eassumption
  | _ => numbers term
  end.

Derive interval_modulus SuchThat (forall s table k, tabulated s table ->
  encloses (interval_modulus s table k) (@step_modulus (sample_setting s) (sample_iterate s) k)) As encloses_modulus.
Proof. derive interval_modulus entries. Qed.

Derive interval_P SuchThat (forall s table j k, tabulated s table ->
  encloses (interval_P s table j k) (@P (sample_setting s) (sample_iterate s j) (sample_iterate s k))) As encloses_P.
Proof. derive interval_P entries. Qed.

Ltac parts term := lazymatch term with
  | step_modulus _ _ => eapply encloses_modulus; eassumption
  | P _ _ => eapply encloses_P; eassumption
  | _ => entries term
  end.

(** Lets the program branch on the inequality, as the sides do. *)
Lemma encloses_by_inequality (side : inequality -> R) i1 i2 i3 i4 i5 i6 i7 i8 i9 i10 i11 i12 i13 :
  let program which := match which with
    | DualUpdate => i1 | XOptimality => i2 | ZOptimality => i3 | StepInequality => i4 | LagrangianDescent => i5
    | LyapunovDescent => i6 | DualBound => i7 | LyapunovLowerBound => i8 | VanishingDifferences => i9
    | KktX => i10 | KktZ => i11 | KktFeasibility => i12 | SubgradientBound => i13 end in
  (forall which, encloses (program which) (side which)) -> forall which, encloses (program which) (side which).
Proof. trivial. Qed.

Derive interval_left SuchThat (forall s table k which, tabulated s table ->
  encloses (interval_left s table k which) (sample_left s which k)) As encloses_left.
Proof.
  intros s table k which right. unfold interval_left. revert which.
  eapply (encloses_by_inequality (fun which => sample_left s which k)). intros []; enclose parts.
Qed.

Derive interval_right SuchThat (forall s table k which, tabulated s table ->
  encloses (interval_right s table k which) (sample_right s which k)) As encloses_right.
Proof.
  intros s table k which right. unfold interval_right. revert which.
  eapply (encloses_by_inequality (fun which => sample_right s which k)). intros []; enclose parts.
Qed.

Derive interval_rate SuchThat (forall s table formula, tabulated s table ->
  encloses (interval_rate s table formula) (sample_rate s formula)) As encloses_rate.
Proof. derive interval_rate numbers. Qed.

(** What the fixture records. *)
Definition enclose_sides (s : sample) (wanted : list (inequality * nat)) : list (I.type * I.type) :=
  let table := tabulate (rows s) in
  map (fun '(which, k) => (interval_left s table k which, interval_right s table k which)) wanted.
Definition enclose_rate (s : sample) (formula : nat) : I.type := interval_rate s (tabulate (rows s)) formula.

Theorem sides_are_enclosed s wanted :
  Forall2 (fun '(which, k) '(i, j) => encloses i (sample_left s which k) /\ encloses j (sample_right s which k))
    wanted (enclose_sides s wanted).
Proof.
  induction wanted as [|[which k] rest IH]; constructor; [|exact IH].
  split; [apply encloses_left | apply encloses_right]; exact (encloses_look_up (rows s)).
Qed.

Theorem rates_are_enclosed s formula : encloses (enclose_rate s formula) (sample_rate s formula).
Proof. apply encloses_rate. exact (encloses_look_up (rows s)). Qed.
