(** Facts about real sequences, and the Bolzano-Weierstrass theorem for finitely many at once. *)
From Coq Require Import List ClassicalEpsilon.
From Ppib Require Export Matrices.

Lemma limit_spec (f : nat -> R) (l : R) :
  is_lim_seq f l <-> forall δ, 0 < δ -> eventually (fun k => Rabs (f k - l) < δ).
Proof. rewrite is_lim_seq_Reals. reflexivity. Qed.

Lemma limit_le (f g : nat -> R) (l m : R) : is_lim_seq f l -> is_lim_seq g m -> (forall k, f k <= g k) -> l <= m.
Proof. intros to_l to_m below. exact (is_lim_seq_le f g l m below to_l to_m). Qed.

Lemma limit_unique (f : nat -> R) (l m : R) : is_lim_seq f l -> is_lim_seq f m -> l = m.
Proof. intros. apply Rle_antisym; apply (limit_le f f); auto using Rle_refl. Qed.

Lemma limit_squeeze (f g : nat -> R) (l : R) : is_lim_seq g 0 -> (forall k, Rabs (f k - l) <= g k) -> is_lim_seq f l.
Proof.
  rewrite !limit_spec. intros small close δ pos. destruct (small δ pos) as [N late]. exists N. intros k Hk.
  specialize (late k Hk). apply Rabs_def2 in late. specialize (close k). lra.
Qed.

Lemma limit_small (f : nat -> R) δ : is_lim_seq f 0 -> 0 < δ -> eventually (fun k => f k < δ).
Proof.
  rewrite limit_spec. intros small pos. destruct (small δ pos) as [N late]. exists N. intros k Hk.
  specialize (late k Hk). apply Rabs_def2 in late. lra.
Qed.

Lemma limit_opp (f : nat -> R) (l : R) : is_lim_seq f l -> is_lim_seq (fun k => - f k) (- l).
Proof. apply (is_lim_seq_opp f l). Qed.

Lemma limit_sum n (f : nat -> nat -> R) (l : nat -> R) :
  (forall i, (i < n)%nat -> is_lim_seq (fun k => f k i) (l i)) -> is_lim_seq (fun k => sum n (f k)) (sum n l).
Proof. induction n; intros; simpl; [apply is_lim_seq_const | apply is_lim_seq_plus'; auto]. Qed.

Lemma limit_ln (f : nat -> R) (l : R) : 0 < l -> is_lim_seq f l -> is_lim_seq (fun k => ln (f k)) (ln l).
Proof. intros pos. apply is_lim_seq_continuous, continuity_pt_filterlim, continuous_ln, pos. Qed.

Lemma limit_sqrt (f : nat -> R) (l : R) : is_lim_seq f l -> is_lim_seq (fun k => sqrt (f k)) (sqrt l).
Proof. apply is_lim_seq_continuous, continuity_pt_filterlim, continuous_sqrt. Qed.

Lemma limit_eq (f : nat -> R) (l m : R) : is_lim_seq f l -> l = m -> is_lim_seq f m.
Proof. now intros ? <-. Qed.

Lemma harmonic_vanishes : is_lim_seq (fun k => / INR (S k)) 0.
Proof.
  apply (is_lim_seq_inv (fun k => INR (S k)) p_infty); [|discriminate].
  apply (is_lim_seq_incr_1 INR), is_lim_seq_INR.
Qed.

Lemma square_summable_vanishes (f : nat -> R) : summable (fun k => f k ^ 2) -> is_lim_seq f 0.
Proof.
  intros [c bounded]. destruct (ex_finite_lim_seq_incr (fun n => ∑ k < n, f k ^ 2) c) as [l partial]; auto.
  { intros n. cbn [sum]. pose proof (pow2_ge_0 (f n)). lra. }
  pose proof (limit_sqrt _ _ (is_lim_seq_minus' _ _ l l (proj1 (is_lim_seq_incr_1 _ _) partial) partial)) as terms.
  rewrite Rminus_eq_0, sqrt_0 in terms. apply (limit_squeeze _ _ _ terms). intros k.
  rewrite <- sqrt_Rsqr_abs. right. f_equal. cbn [sum]. unfold Rsqr. ring.
Qed.

Lemma increasing_outruns φ k : increasing φ -> (k <= φ k)%nat.
Proof. intros grows. induction k; [|specialize (grows k)]; lia. Qed.

Lemma increasing_compose φ ψ : increasing φ -> increasing ψ -> increasing (fun k => φ (ψ k)).
Proof.
  intros outer inner k. induction (inner k) as [|m _ IH]; [apply outer | specialize (outer m); lia].
Qed.

Lemma limit_along (f : nat -> R) (l : R) φ :
  (forall k, (k <= φ k)%nat) -> is_lim_seq f l -> is_lim_seq (fun k => f (φ k)) l.
Proof.
  rewrite !limit_spec. intros outruns close δ pos. destruct (close δ pos) as [N late].
  exists N. intros k Hk. apply late. specialize (outruns k). lia.
Qed.

Lemma limit_subsequence (f : nat -> R) (l : R) φ : increasing φ -> is_lim_seq f l -> is_lim_seq (fun k => f (φ k)) l.
Proof. intros. apply limit_along; auto using increasing_outruns. Qed.

Lemma bolzano_weierstrass (f : nat -> R) c : (forall k, Rabs (f k) <= c) ->
  exists φ, increasing φ /\ ex_finite_lim_seq (fun k => f (φ k)).
Proof.
  intros bounded. destruct (Bolzano_Weierstrass f _ (compact_P3 (- c) c)) as [l adherent].
  { intros k. apply Rabs_le_between, bounded. }
  destruct (choice (fun (from : nat * nat) k => (fst from <= k)%nat /\ Rabs (f k - l) < / INR (S (snd from))))
    as [next near].
  { intros [N j]. assert (pos : 0 < / INR (S j)) by (apply Rinv_0_lt_compat, lt_0_INR; lia).
    apply (adherent (disc l (mkposreal _ pos)) N). now exists (mkposreal _ pos). }
  exists (fix φ j := match j with O => next (O, O) | S i => next (S (φ i), S i) end). split.
  - intros k. apply (near (_, _)).
  - exists l. apply (limit_squeeze _ _ _ harmonic_vanishes). intros [|k]; apply Rlt_le, (near (_, _)).
Qed.

Lemma bolzano_weierstrass_jointly {index} (entries : list index) (f : index -> nat -> R) c :
  (forall e k, In e entries -> Rabs (f e k) <= c) ->
  exists φ, increasing φ /\ forall e, In e entries -> ex_finite_lim_seq (fun k => f e (φ k)).
Proof.
  induction entries as [|e rest IH]; intros bounded.
  - exists (fun k => k). split; [intros k; lia | intros e []].
  - destruct IH as (φ & φ_grows & others); [auto with datatypes|].
    destruct (bolzano_weierstrass (fun k => f e (φ k)) c) as (ψ & ψ_grows & this); [auto with datatypes|].
    exists (fun k => φ (ψ k)). split; [now apply increasing_compose|]. intros e' [<- | later]; [assumption|].
    destruct (others e' later) as [l close]. exists l. now apply (limit_subsequence (fun k => f e' (φ k))).
Qed.

(** Convergence of matrices, entry by entry. *)
Definition tends {setting : Setting} n (a : nat -> matrix) (l : matrix) : Prop :=
  forall i j, (i < n)%nat -> (j < nU)%nat -> is_lim_seq (fun k => a k i j) (l i j).

Lemma bounded_matrices_accumulate {setting : Setting} n (a : nat -> matrix) c :
  (forall k i j, (i < n)%nat -> (j < nU)%nat -> Rabs (a k i j) <= c) ->
  exists φ l, increasing φ /\ tends n (fun k => a (φ k)) l.
Proof.
  intros bounded.
  destruct (bolzano_weierstrass_jointly (list_prod (seq 0 n) (seq 0 nU)) (fun e k => a k (fst e) (snd e)) c)
    as (φ & grows & each).
  { intros [i j] k. rewrite in_prod_iff, !in_seq. intros. apply bounded; simpl; lia. }
  exists φ, (fun i j => real (Lim_seq (fun k => a (φ k) i j))). split; [assumption|]. intros i j Hi Hj.
  apply Lim_seq_correct', (each (i, j)). rewrite in_prod_iff, !in_seq. lia.
Qed.
