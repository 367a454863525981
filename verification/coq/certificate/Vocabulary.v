(** What the theorem of a proved result speaks of, beyond Probability.v: a table of counts, and the requirements other
    than the paper's. This file holds definitions only. *)
From Coq Require Export QArith List.
From Ppib Require Export Probability.
Export ListNotations.
Open Scope R_scope.

(** A table has a row for each x, in it a list for each s, and in that a count for each y. *)
Definition count (table : list (list (list Z))) (s x y : nat) : Z := nth y (nth s (nth x table []) []) 0%Z.

(** P(s, x, y) is the count over the total. *)
Definition source_of (secrets targets : nat) (table : list (list (list Z))) : Source := {|
  nS := secrets; nX := length table; nY := targets;
  pSXY := fun s x y =>
    IZR (count table s x y) / (∑ s < secrets, ∑ x < length table, ∑ y < targets, IZR (count table s x y)) |}.

(** Who is compared with whom. A comparison c is one secret in one stratum, and its groups g are sets of letters s. *)
Record Groups := { comparisons : nat; groups : nat -> nat; member : nat -> nat -> nat -> bool }.

(** From the letters of each group of each comparison. *)
Definition listed (letters : list (list (list nat))) : Groups := {|
  comparisons := length letters;
  groups := fun c => length (nth c letters []);
  member := fun c g s => existsb (Nat.eqb s) (nth g (nth c letters []) []) |}.

Section Source.
Context {source : Source}.

Definition in_group (G : Groups) (c g : nat) (f : nat -> R) : R := ∑ s < nS, (if member G c g s then f s else 0).

(** P(g, c), P(c) and P(g, c, u). *)
Definition pG (G : Groups) (c g : nat) : R := in_group G c g pS.
Definition pC (G : Groups) (c : nat) : R := ∑ g < groups G c, pG G c g.
Definition pGU (G : Groups) (z : matrix) (c : nat) : matrix := fun g u => in_group G c g (fun s => pSU z s u).

Definition for_all_pairs (G : Groups) (m : nat) (holds : nat -> nat -> nat -> nat -> Prop) : Prop :=
  forall c g h u, (c < comparisons G)%nat -> (g < groups G c)%nat -> (h < groups G c)%nat -> (u < m)%nat ->
    holds c g h u.

(** P(u|h, c) = P(u|g, c), without the divisions. *)
Definition independent (G : Groups) (m : nat) (z : matrix) : Prop :=
  for_all_pairs G m (fun c g h u => pGU G z c h u * pG G c g = pGU G z c g u * pG G c h).

(** r P(u|h, c) ≤ P(u|g, c), likewise. *)
Definition least_ratio (G : Groups) (r : R) (m : nat) (z : matrix) : Prop :=
  for_all_pairs G m (fun c g h u => r * (pGU G z c h u * pG G c g) <= pGU G z c g u * pG G c h).

(** I(S;U|C), where the comparisons are the strata of one secret. *)
Definition conditional_leakage (G : Groups) (m : nat) (z : matrix) : R :=
  ∑ c < comparisons G, pC G c * mutual_information (groups G c) m (fun g u => pGU G z c g u / pC G c).

Inductive Requirement :=
  | NoPrivacy
  | Private
  | Leakage (budget : Q)
  | Independent (G : Groups)
  | LeastRatio (G : Groups) (r : Q)
  | ConditionalLeakage (G : Groups) (budget : Q).

Definition meets (requirement : Requirement) (m : nat) (z : matrix) : Prop :=
  match requirement with
  | NoPrivacy => True
  | Private => private m z
  | Leakage budget => leakage m z <= Q2R budget
  | Independent G => independent G m z
  | LeastRatio G r => least_ratio G (Q2R r) m z
  | ConditionalLeakage G budget => conditional_leakage G m z <= Q2R budget
  end.
End Source.
