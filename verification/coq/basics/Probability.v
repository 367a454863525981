(** Finite distributions, channels, entropy and mutual information, in nats. This file holds definitions only.

    An alphabet of size n is {0, ..., n - 1}, and what a function does outside it never matters.
    Coq's ln and / are total, with ln 0 = 0 and a / 0 = 0. So 0 ln 0 = 0, and conditioning on a letter that never
    occurs gives a row of zeros. *)
From Coq Require Export Reals.
Open Scope R_scope.

Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S k => sum k f + f k end.
Notation "'∑' i < n , f" := (sum n (fun i => f)) (at level 41, i name, n at level 40, f at level 41) : R_scope.

Definition matrix := nat -> nat -> R.

Definition distribution (n : nat) (p : nat -> R) : Prop := (forall i, (i < n)%nat -> 0 <= p i) /\ sum n p = 1.

(** [z x u] is P(u|x), for n inputs and m symbols. *)
Definition channel (n m : nat) (z : matrix) : Prop := forall x, (x < n)%nat -> distribution m (z x).

Definition entropy (n : nat) (p : nat -> R) : R := - (∑ i < n, p i * ln (p i)).

(** H(U|X), where X has the distribution p. *)
Definition conditional_entropy (n m : nat) (p : nat -> R) (z : matrix) : R := ∑ x < n, p x * entropy m (z x).

(** Of the joint distribution [p i j]. *)
Definition mutual_information (n m : nat) (p : matrix) : R :=
  ∑ i < n, ∑ j < m, p i j * ln (p i j / ((∑ j' < m, p i j') * (∑ i' < n, p i' j))).

(** The secret S, the input X and the target Y. *)
Class Source := { nS : nat; nX : nat; nY : nat; pSXY : nat -> nat -> nat -> R }.

Section Source.
Context {source : Source}.

Definition joint_distribution : Prop :=
  (forall s x y, (s < nS)%nat -> (x < nX)%nat -> (y < nY)%nat -> 0 <= pSXY s x y) /\
  ∑ s < nS, ∑ x < nX, ∑ y < nY, pSXY s x y = 1.

Definition pSX (s x : nat) : R := ∑ y < nY, pSXY s x y.
Definition pYX (y x : nat) : R := ∑ s < nS, pSXY s x y.
Definition pS (s : nat) : R := ∑ x < nX, pSX s x.
Definition pY (y : nat) : R := ∑ x < nX, pYX y x.
Definition pX (x : nat) : R := ∑ s < nS, pSX s x.

(** What a channel z from X to U induces, under the Markov chain (S, Y) - X - U. *)
Definition pU (z : matrix) (u : nat) : R := ∑ x < nX, pX x * z x u.
Definition pXU (z : matrix) : matrix := fun x u => pX x * z x u.
Definition pSU (z : matrix) : matrix := fun s u => ∑ x < nX, pSX s x * z x u.
Definition pYU (z : matrix) : matrix := fun y u => ∑ x < nX, pYX y x * z x u.
Definition pU_given_Y (z : matrix) : matrix := fun y u => ∑ x < nX, pYX y x / pY y * z x u.

(** I(X;U), I(U;Y) and I(S;U), for m symbols. *)
Definition rate (m : nat) (z : matrix) : R := mutual_information nX m (pXU z).
Definition utility (m : nat) (z : matrix) : R := mutual_information nY m (pYU z).
Definition leakage (m : nat) (z : matrix) : R := mutual_information nS m (pSU z).

(** U is independent of S. *)
Definition private (m : nat) (z : matrix) : Prop :=
  forall s u, (s < nS)%nat -> (u < m)%nat -> pSU z s u = pS s * pU z u.
End Source.
