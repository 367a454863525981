(** Linear algebra: inner products, norms, the operators A, B and Q, and the normal cone.
    The tactic [entrywise] gathers each side of a goal into one [total], and compares the entries. *)
From Coq Require Export FunctionalExtensionality.
From Coquelicot Require Export Coquelicot.
From Ppib Require Export Information Definitions.

Ltac matrix_ext i j := extensionality i; extensionality j; unfold plus, minus, scale.

Lemma le_by_difference a b c : b - a = c -> 0 <= c -> a <= b.
Proof. lra. Qed.

Lemma sqrt_le_of_square a c : 0 <= c -> a <= c ^ 2 -> sqrt a <= c.
Proof. intros. rewrite <- (sqrt_pow2 c) by assumption. now apply sqrt_le_1_alt. Qed.

(** Cauchy-Schwarz, from a quadratic that is never negative. *)
Lemma discriminant a b c : 0 <= a -> (forall t, 0 <= a * t ^ 2 - 2 * b * t + c) -> b ^ 2 <= a * c.
Proof.
  intros [pos | <-] nonneg.
  - specialize (nonneg (b / a)). replace (b ^ 2) with (a * (2 * b * (b / a) - a * (b / a) ^ 2)) by (field; lra). nra.
  - destruct (Req_dec b 0) as [-> | nonzero]; [lra|]. specialize (nonneg ((c + 1) / (2 * b))).
    replace (2 * b * ((c + 1) / (2 * b))) with (c + 1) in nonneg by now field. lra.
Qed.

Lemma weighted_cauchy_schwarz n (w f g : nat -> R) : (forall i, (i < n)%nat -> 0 <= w i) ->
  (∑ i < n, w i * (f i * g i)) ^ 2 <= (∑ i < n, w i * f i ^ 2) * (∑ i < n, w i * g i ^ 2).
Proof.
  intros nonneg. apply discriminant.
  - termwise n as i Hi. apply Rmult_le_pos; auto using pow2_ge_0.
  - intros t. termwise n as i Hi. pose proof (nonneg i Hi). pose proof (pow2_ge_0 (f i * t - g i)). nra.
Qed.

Lemma cauchy_schwarz_sum n (f g : nat -> R) : (∑ i < n, f i * g i) ^ 2 <= (∑ i < n, f i ^ 2) * (∑ i < n, g i ^ 2).
Proof.
  apply discriminant; [|intros t; pose proof (fun i => pow2_ge_0 (f i * t - g i)) as square]; termwise n as i Hi.
  - apply pow2_ge_0.
  - specialize (square i). lra.
Qed.

Lemma dot3_le a1 a2 a3 b1 b2 b3 :
  a1 * b1 + a2 * b2 + a3 * b3 <= sqrt (a1 ^ 2 + a2 ^ 2 + a3 ^ 2) * sqrt (b1 ^ 2 + b2 ^ 2 + b3 ^ 2).
Proof.
  rewrite <- sqrt_mult_alt by nra. eapply Rle_trans; [apply Rle_abs|]. rewrite <- sqrt_Rsqr_abs.
  apply sqrt_le_1_alt. unfold Rsqr. pose proof (pow2_ge_0 (a1 * b2 - a2 * b1)).
  pose proof (pow2_ge_0 (a1 * b3 - a3 * b1)). pose proof (pow2_ge_0 (a2 * b3 - a3 * b2)). lra.
Qed.

Section Totals.
Context {setting : Setting}.

Lemma total_ext n f g : (forall i j, (i < n)%nat -> (j < nU)%nat -> f i j = g i j) -> total n f = total n g.
Proof. intros. do 2 (apply sum_ext; intros). auto. Qed.

Lemma total_le n f g : (forall i j, (i < n)%nat -> (j < nU)%nat -> f i j <= g i j) -> total n f <= total n g.
Proof. intros. do 2 (apply sum_le; intros). auto. Qed.

Lemma total_zero n f : (forall i j, (i < n)%nat -> (j < nU)%nat -> f i j = 0) -> total n f = 0.
Proof. intros. do 2 (apply sum_zero; intros). auto. Qed.

Lemma total_nonneg n f : (forall i j, (i < n)%nat -> (j < nU)%nat -> 0 <= f i j) -> 0 <= total n f.
Proof. intros. do 2 (apply sum_nonneg; intros). auto. Qed.

Lemma total_plus n f g : total n f + total n g = total n (fun i j => f i j + g i j).
Proof. unfold total. termwise n as i Hi. apply sum_plus. Qed.

Lemma total_minus n f g : total n f - total n g = total n (fun i j => f i j - g i j).
Proof. unfold total. termwise n as i Hi. apply sum_minus. Qed.

Lemma total_opp n f : - total n f = total n (fun i j => - f i j).
Proof. unfold total. termwise n as i Hi. apply sum_opp. Qed.

Lemma total_scale n c f : c * total n f = total n (fun i j => c * f i j).
Proof. unfold total. termwise n as i Hi. apply sum_scale. Qed.
End Totals.

Tactic Notation "entrywise" "as" ident(i) ident(j) ident(Hi) ident(Hj) :=
  unfold sqnorm, dot;
  repeat first [rewrite total_scale | rewrite total_plus | rewrite total_minus | rewrite total_opp];
  lazymatch goal with
  | |- _ = 0 => apply total_zero | |- 0 <= _ => apply total_nonneg
  | |- _ = _ => apply total_ext | |- _ <= _ => apply total_le
  end;
  intros i j Hi Hj; unfold plus, minus, scale.
Tactic Notation "entrywise" :=
  let i := fresh "i" in let j := fresh "j" in let Hi := fresh "Hi" in let Hj := fresh "Hj" in entrywise as i j Hi Hj.

Section Norms.
Context {setting : Setting}.

Lemma dot_comm n a c : dot n a c = dot n c a.
Proof. entrywise. ring. Qed.

Lemma dot_plus n a a' c : dot n (a ⊕ a') c = dot n a c + dot n a' c.
Proof. entrywise. ring. Qed.

Lemma dot_minus n a a' c : dot n (a ⊖ a') c = dot n a c - dot n a' c.
Proof. entrywise. ring. Qed.

Lemma dot_scale n t a c : dot n (t ⊙ a) c = t * dot n a c.
Proof. entrywise. ring. Qed.

Lemma dot_reverse n g a c : dot n g (a ⊖ c) = - dot n g (c ⊖ a).
Proof. entrywise. ring. Qed.

Lemma sqnorm_nonneg n a : 0 <= sqnorm n a.
Proof. entrywise. nra. Qed.

Lemma sqnorm_reverse n a c : sqnorm n (a ⊖ c) = sqnorm n (c ⊖ a).
Proof. entrywise. ring. Qed.

Lemma entry_le_sqnorm n a i j : (i < n)%nat -> (j < nU)%nat -> a i j ^ 2 <= sqnorm n a.
Proof.
  intros Hi Hj. apply Rle_trans with (∑ j < nU, a i j * a i j).
  - replace (a i j ^ 2) with (a i j * a i j) by ring.
    apply (term_le_sum nU (fun j => a i j * a i j)); auto. intros. nra.
  - apply (term_le_sum n (fun i => ∑ j < nU, a i j * a i j)); auto. intros. apply sum_nonneg. intros. nra.
Qed.

Lemma norm_nonneg n a : 0 <= norm n a.
Proof. apply sqrt_pos. Qed.

Lemma norm_squared n a : norm n a ^ 2 = sqnorm n a.
Proof. apply pow2_sqrt, sqnorm_nonneg. Qed.

Lemma norm_reverse n a c : norm n (a ⊖ c) = norm n (c ⊖ a).
Proof. unfold norm. now rewrite sqnorm_reverse. Qed.

Lemma norm_ext n a c : (forall i j, (i < n)%nat -> (j < nU)%nat -> a i j = c i j) -> norm n a = norm n c.
Proof. intros same. unfold norm. f_equal. entrywise. now rewrite same. Qed.

Lemma norm_zero n a : (forall i j, (i < n)%nat -> (j < nU)%nat -> a i j = 0) -> norm n a = 0.
Proof. intros zero. rewrite <- sqrt_0. unfold norm. f_equal. entrywise. rewrite zero by assumption. ring. Qed.

Lemma entry_le_norm n a i j : (i < n)%nat -> (j < nU)%nat -> Rabs (a i j) <= norm n a.
Proof. intros. rewrite <- sqrt_Rsqr_abs, Rsqr_pow2. now apply sqrt_le_1_alt, entry_le_sqnorm. Qed.

Lemma cauchy_schwarz n a c : dot n a c <= norm n a * norm n c.
Proof.
  unfold norm. rewrite <- sqrt_mult_alt by apply sqnorm_nonneg.
  eapply Rle_trans; [apply Rle_abs|]. rewrite <- sqrt_Rsqr_abs, Rsqr_pow2.
  apply sqrt_le_1_alt, discriminant; [apply sqnorm_nonneg|]. intros t.
  replace (_ + _) with (t ^ 2 * sqnorm n a - 2 * t * dot n a c + sqnorm n c) by ring.
  entrywise. pose proof (pow2_ge_0 (t * a i j - c i j)). lra.
Qed.

Lemma norm_plus n a c : norm n (a ⊕ c) <= norm n a + norm n c.
Proof.
  pose proof (norm_nonneg n a). pose proof (norm_nonneg n c). apply sqrt_le_of_square; [lra|].
  replace (sqnorm n (a ⊕ c)) with (sqnorm n a + 2 * dot n a c + sqnorm n c) by (entrywise; ring).
  pose proof (cauchy_schwarz n a c). rewrite <- !norm_squared. lra.
Qed.

Lemma norm_scale n t a : norm n (t ⊙ a) = Rabs t * norm n a.
Proof.
  unfold norm. rewrite <- sqrt_Rsqr_abs, <- sqrt_mult_alt by apply Rle_0_sqr. f_equal. unfold Rsqr. entrywise. ring.
Qed.

Lemma norm_plus_le n a c s t : norm n a <= s -> norm n c <= t -> norm n (a ⊕ c) <= s + t.
Proof. pose proof (norm_plus n a c). lra. Qed.

Lemma norm_scale_le n t a s : 0 <= t -> norm n a <= s -> norm n (t ⊙ a) <= t * s.
Proof. intros. rewrite norm_scale, Rabs_pos_eq by assumption. now apply Rmult_le_compat_l. Qed.

Lemma norm_neg_scale_le n t a s : 0 <= t -> norm n a <= s -> norm n ((- t) ⊙ a) <= t * s.
Proof. intros. rewrite norm_scale, Rabs_Ropp, <- norm_scale. now apply norm_scale_le. Qed.

Lemma norm_triangle n a c e : norm n (e ⊖ a) <= norm n (c ⊖ a) + norm n (e ⊖ c).
Proof. replace (e ⊖ a) with ((c ⊖ a) ⊕ (e ⊖ c)) by (matrix_ext i j; ring). apply norm_plus. Qed.

(** ** The distance between points *)
Lemma distance_nonneg u v : 0 <= distance u v.
Proof. apply sqrt_pos. Qed.

Lemma distance_squared u v : distance u v ^ 2 = sqnorm 1 (Δx u v) + sqnorm nX (Δz u v) + sqnorm nΛ (Δλ u v).
Proof. apply pow2_sqrt. auto using Rplus_le_le_0_compat, sqnorm_nonneg. Qed.

Lemma distance_comm u v : distance u v = distance v u.
Proof. unfold distance, Δx, Δz, Δλ. now rewrite (sqnorm_reverse 1), (sqnorm_reverse nX), (sqnorm_reverse nΛ). Qed.

Lemma distance_self u : distance u u = 0.
Proof.
  unfold distance, Δx, Δz, Δλ. rewrite <- !norm_squared, !norm_zero by (intros; unfold minus; ring).
  rewrite <- sqrt_0 at 4. f_equal. ring.
Qed.

Lemma blocks_le_distance u v :
  norm 1 (Δx u v) <= distance u v /\ norm nX (Δz u v) <= distance u v /\ norm nΛ (Δλ u v) <= distance u v.
Proof.
  pose proof (sqnorm_nonneg 1 (Δx u v)). pose proof (sqnorm_nonneg nX (Δz u v)).
  pose proof (sqnorm_nonneg nΛ (Δλ u v)). repeat split; apply sqrt_le_1_alt; lra.
Qed.

Lemma distance_triangle u v w : distance u w <= distance u v + distance v w.
Proof.
  pose proof (distance_nonneg u v). pose proof (distance_nonneg v w). apply sqrt_le_of_square; [lra|].
  assert (block : forall n a c e, sqnorm n (e ⊖ a) <= (norm n (c ⊖ a) + norm n (e ⊖ c)) ^ 2).
  { intros. rewrite <- norm_squared. apply pow_incr. auto using norm_nonneg, norm_triangle. }
  pose proof (block 1%nat (x u) (x v) (x w)). pose proof (block nX (z u) (z v) (z w)).
  pose proof (block nΛ (λ u) (λ v) (λ w)).
  pose proof (dot3_le (norm 1 (Δx u v)) (norm nX (Δz u v)) (norm nΛ (Δλ u v))
                      (norm 1 (Δx v w)) (norm nX (Δz v w)) (norm nΛ (Δλ v w))) as cross.
  rewrite !norm_squared in cross. fold (distance u v) (distance v w) in cross.
  pose proof (distance_squared u v) as first. pose proof (distance_squared v w) as second.
  rewrite <- !norm_squared in first, second. unfold Δx, Δz, Δλ in *. lra.
Qed.

(** ** The operators *)
Lemma A_minus a c : A (a ⊖ c) = A a ⊖ A c.
Proof. matrix_ext i j. destruct i; simpl; ring. Qed.

Lemma B_minus a c : B (a ⊖ c) = B a ⊖ B c.
Proof. matrix_ext i j. unfold B. termwise nX as k Hk. ring. Qed.

Lemma Bᵀ_combination s t a c i j : Bᵀ (s ⊙ a ⊕ t ⊙ c) i j = s * Bᵀ a i j + t * Bᵀ c i j.
Proof. unfold Bᵀ, plus, scale. termwise nΛ as k Hk. ring. Qed.

Lemma A_adjoint l a : dot 1 (Aᵀ l) a = dot nΛ l (A a).
Proof.
  unfold dot, total, nΛ. rewrite (sum_first nS), (sum_zero nS); [simpl; unfold Aᵀ; ring|].
  intros. apply sum_zero. intros. simpl. ring.
Qed.

Lemma A_isometry a : sqnorm nΛ (A a) = sqnorm 1 a.
Proof. unfold sqnorm. now rewrite <- A_adjoint. Qed.

Lemma mixture_adjoint n m (c : matrix) l a :
  dot n (fun i j => ∑ k < m, c k i * l k j) a = dot m l (fun k j => ∑ i < n, c k i * a i j).
Proof.
  unfold dot, total. rewrite (sum_swap n), (sum_swap m nU). apply sum_ext. intros j _.
  transitivity (∑ i < n, ∑ k < m, c k i * l k j * a i j).
  - apply sum_ext. intros. apply sum_scale_right.
  - rewrite sum_swap. apply sum_ext. intros k _. termwise n as i Hi. ring.
Qed.

Lemma B_adjoint l a : dot nX (Bᵀ l) a = dot nΛ l (B a).
Proof. apply mixture_adjoint. Qed.

Lemma Aᵀ_norm l : norm 1 (Aᵀ l) <= norm nΛ l.
Proof.
  apply sqrt_le_1_alt, (sum_prefix_le 1 nΛ (fun i => ∑ j < nU, l i j * l i j)); [|unfold nΛ; lia].
  intros. apply sum_nonneg. intros. nra.
Qed.

Lemma AᵀB_norm a : norm 1 (Aᵀ (B a)) <= nAB * norm nX a.
Proof.
  unfold nAB, norm. rewrite <- sqrt_mult_alt by (apply sum_nonneg; auto using pow2_ge_0). apply sqrt_le_1_alt.
  unfold sqnorm, dot, total. rewrite (sum_swap nX). cbn [sum]. rewrite Rplus_0_l, (sum_scale nU).
  apply sum_le. intros j _. rewrite (sum_ext nX (fun i => a i j * a i j) (fun i => a i j ^ 2)) by (intros; ring).
  eapply Rle_trans; [|apply cauchy_schwarz_sum]. unfold Aᵀ, B, b. lra.
Qed.

Lemma Bᵀ_norm nB nQ l : norm_bounds nB nQ -> norm nX (Bᵀ l) <= nB * norm nΛ l.
Proof.
  intros (nB_nonneg & B_norm & _). pose proof (norm_nonneg nΛ l).
  assert (norm nX (Bᵀ l) ^ 2 <= norm nΛ l * (nB * norm nX (Bᵀ l))).
  { rewrite norm_squared. unfold sqnorm. rewrite B_adjoint.
    eapply Rle_trans; [apply cauchy_schwarz | now apply Rmult_le_compat_l]. }
  assert (0 <= nB * norm nΛ l) by nra. nra.
Qed.

(** The Frobenius norm of b is one bound on ‖B‖. *)
Lemma norm_bounds_exist : exists nB nQ, norm_bounds nB nQ.
Proof.
  exists (sqrt (∑ k < nΛ, ∑ i < nX, b k i ^ 2)), (∑ i < nX, Rabs (q i)). repeat split.
  - apply sqrt_pos.
  - intros h. unfold norm. rewrite <- sqrt_mult_alt by (do 2 (apply sum_nonneg; intros); apply pow2_ge_0).
    apply sqrt_le_1_alt. rewrite sum_scale_right. apply sum_le. intros k _.
    unfold sqnorm, dot, total. rewrite (sum_swap nX), (sum_scale nU). apply sum_le. intros j _.
    rewrite (sum_ext nX (fun i => h i j * h i j) (fun i => h i j ^ 2)) by (intros; ring).
    eapply Rle_trans; [|apply cauchy_schwarz_sum]. unfold B. lra.
  - apply sum_nonneg. auto using Rabs_pos.
  - intros i Hi. eapply Rle_trans; [apply Rle_abs|]. apply (term_le_sum nX (fun i => Rabs (q i))); auto using Rabs_pos.
Qed.

(** ** Stationarity *)
Lemma stationary_nonneg n a g E : stationary n a g E -> 0 <= E.
Proof. intros (ν & _ & small). pose proof (norm_nonneg n (g ⊕ ν)). lra. Qed.

Lemma stationary_weaken n a g E E' : stationary n a g E -> E <= E' -> stationary n a g E'.
Proof. intros (ν & normal & small) larger. exists ν. split; [assumption | lra]. Qed.

(** The form in which the descent proofs use it: a variational inequality. *)
Lemma stationary_inequality n a g E c : stationary n a g E -> floored n c -> - E * norm n (c ⊖ a) <= dot n g (c ⊖ a).
Proof.
  intros (ν & normal & small) inside. specialize (normal c inside).
  pose proof (cauchy_schwarz n (g ⊕ ν) (a ⊖ c)) as bound. rewrite dot_reverse, dot_plus, norm_reverse in bound.
  pose proof (norm_nonneg n (c ⊖ a)). nra.
Qed.

Lemma stationary_of_inequality n a g : (forall c, floored n c -> 0 <= dot n g (c ⊖ a)) -> stationary n a g 0.
Proof.
  intros uphill. exists ((-1) ⊙ g). split.
  - intros c inside. rewrite dot_scale. specialize (uphill c inside). lra.
  - right. apply norm_zero. intros. unfold plus, scale. ring.
Qed.

Lemma stationary_shift n a g g' h E t :
  stationary n a g E -> (forall i j, g' i j = g i j + h i j) -> norm n h <= t -> stationary n a g' (t + E).
Proof.
  intros (ν & normal & small) shifted short. exists ν. split; [assumption|].
  replace (g' ⊕ ν) with (h ⊕ (g ⊕ ν)) by (matrix_ext i j; rewrite shifted; ring). now apply norm_plus_le.
Qed.

Context {valid : Valid}.

Lemma Q_nonneg h : 0 <= dot nX (Q h) h.
Proof. entrywise. unfold Q. pose proof (q_nonneg i Hi). nra. Qed.

Lemma D_nonneg h : 0 <= dot nX (D h) h.
Proof. entrywise. unfold D. pose proof (pX_nonneg joint i Hi). nra. Qed.

Lemma Q_norm nB nQ h : norm_bounds nB nQ -> norm nX (Q h) <= nQ * norm nX h.
Proof.
  intros (_ & _ & nQ_nonneg & largest). pose proof (norm_nonneg nX h). apply sqrt_le_of_square; [nra|].
  rewrite Rpow_mult_distr, norm_squared. entrywise. unfold Q.
  assert (q i ^ 2 <= nQ ^ 2) by (apply pow_incr; auto using q_nonneg). nra.
Qed.

Lemma floored_channel n a : floored n a -> channel n nU a.
Proof.
  intros inside i Hi. destruct (inside i Hi) as [one above]. split; [|assumption].
  intros j Hj. pose proof (above j Hj). pose proof ε_nonneg. lra.
Qed.

Lemma floored_entry n a i j : floored n a -> (i < n)%nat -> (j < nU)%nat -> 0 <= a i j <= 1.
Proof.
  intros inside Hi Hj. pose proof (floored_channel n a inside i Hi) as row.
  split; [now apply row | now apply (distribution_le_1 nU)].
Qed.

Lemma floored_admissible n a : 0 < ε -> floored n a -> admissible n a.
Proof. intros floor inside. split; [assumption|]. intros i j Hi Hj. pose proof (proj2 (inside i Hi) j Hj). lra. Qed.
End Norms.
