(** Everything in the analysis is continuous where the entries are positive, and the floored simplex is compact.
    The tactic [limit] follows the shape of an expression. *)
From Ppib Require Export Curvature Sequences.

Section Entries.
Context {setting : Setting}.

Lemma tends_const n a : tends n (fun _ => a) a.
Proof. intros i j _ _. apply is_lim_seq_const. Qed.

Lemma tends_plus n a c l m : tends n a l -> tends n c m -> tends n (fun k => a k ⊕ c k) (l ⊕ m).
Proof. intros ? ? i j ? ?. apply is_lim_seq_plus'; auto. Qed.

Lemma tends_minus n a c l m : tends n a l -> tends n c m -> tends n (fun k => a k ⊖ c k) (l ⊖ m).
Proof. intros ? ? i j ? ?. apply is_lim_seq_minus'; auto. Qed.

Lemma tends_weighted n (w : nat -> R) a l :
  tends n a l -> tends n (fun k i j => w i * a k i j) (fun i j => w i * l i j).
Proof. intros ? i j ? ?. apply is_lim_seq_mult'; auto using is_lim_seq_const. Qed.

Lemma tends_scale n t a l : tends n a l -> tends n (fun k => t ⊙ a k) (t ⊙ l).
Proof. apply (tends_weighted n (fun _ => t)). Qed.

Lemma tends_mixture n m (w : matrix) a l :
  tends n a l -> tends m (fun k r j => ∑ i < n, w r i * a k i j) (fun r j => ∑ i < n, w r i * l i j).
Proof. intros ? r j _ ?. apply limit_sum. intros. apply is_lim_seq_mult'; auto using is_lim_seq_const. Qed.

Lemma tends_A a l : tends 1 a l -> tends nΛ (fun k => A (a k)) (A l).
Proof. intros ? [|i] j _ ?; simpl; auto using is_lim_seq_const. Qed.

Lemma tends_Aᵀ a l : tends nΛ a l -> tends 1 (fun k => Aᵀ (a k)) (Aᵀ l).
Proof. intros close i j _ Hj. apply close; [apply Nat.lt_0_succ | assumption]. Qed.

Lemma limit_total n f l : tends n f l -> is_lim_seq (fun k => total n (f k)) (total n l).
Proof. intros. do 2 (apply limit_sum; intros). auto. Qed.

Lemma limit_dot n a c l m : tends n a l -> tends n c m -> is_lim_seq (fun k => dot n (a k) (c k)) (dot n l m).
Proof. intros. apply limit_total. intros i j ? ?. apply is_lim_seq_mult'; auto. Qed.

Context {valid : Valid}.

Lemma limit_conditional_entropy n w a l :
  (forall i j, (i < n)%nat -> (j < nU)%nat -> w i = 0 \/ 0 < l i j) -> tends n a l ->
  is_lim_seq (fun k => conditional_entropy n nU w (a k)) (conditional_entropy n nU w l).
Proof.
  intros pos close. eapply is_lim_seq_ext; [intros; symmetry; apply conditional_entropy_as_total|].
  rewrite conditional_entropy_as_total. apply limit_opp, limit_total. intros i j Hi Hj.
  destruct (pos i j Hi Hj) as [-> | entry_pos].
  - rewrite Rmult_0_l. apply (is_lim_seq_ext (fun _ => 0)); [intros; ring | apply is_lim_seq_const].
  - apply is_lim_seq_mult', is_lim_seq_mult', limit_ln; auto using is_lim_seq_const.
Qed.

Lemma limit_F₀ a l : positive 1 l -> tends 1 a l -> is_lim_seq (fun k => F₀ (a k)) (F₀ l).
Proof.
  intros pos close. apply is_lim_seq_mult', limit_opp, limit_sum; [apply is_lim_seq_const|].
  intros. apply is_lim_seq_mult', limit_ln; auto.
Qed.

Lemma limit_H₀ a l : positive nX l -> tends nX a l -> is_lim_seq (fun k => H₀ (a k)) (H₀ l).
Proof.
  intros pos close. apply is_lim_seq_plus'; [apply limit_opp, limit_conditional_entropy; auto|].
  apply is_lim_seq_mult', limit_conditional_entropy; auto using is_lim_seq_const, pU_given_Y_positive.
  now apply tends_mixture.
Qed.

Lemma tends_grad_F₀ a l : positive 1 l -> tends 1 a l -> tends 1 (fun k => grad_F₀ (a k)) (grad_F₀ l).
Proof. intros pos close i j Hi Hj. apply is_lim_seq_mult', is_lim_seq_plus'; auto using is_lim_seq_const, limit_ln. Qed.

Lemma tends_grad_H₀ a l : positive nX l -> tends nX a l -> tends nX (fun k => grad_H₀ (a k)) (grad_H₀ l).
Proof.
  intros pos close i j Hi Hj. apply is_lim_seq_minus'; apply is_lim_seq_mult'; try apply is_lim_seq_const.
  - apply is_lim_seq_plus'; auto using is_lim_seq_const, limit_ln.
  - apply limit_sum. intros y Hy. destruct (pU_given_Y_positive l y j pos Hy Hj) as [never | entry_pos].
    + rewrite <- (pY_times_conditional joint y i Hy Hi), never, !Rmult_0_l.
      apply (is_lim_seq_ext (fun _ => 0)); [intros; ring | apply is_lim_seq_const].
    + apply is_lim_seq_mult', is_lim_seq_plus'; try apply is_lim_seq_const.
      apply limit_ln; [assumption|]. now apply (tends_mixture nX nY (fun y i => pYX y i / pY y) a l).
Qed.

Lemma floored_closed n a l : (forall k, floored n (a k)) -> tends n a l -> floored n l.
Proof.
  intros inside close i Hi. split.
  - apply (limit_unique (fun k => sum nU (a k i))); [apply limit_sum; auto|].
    apply (is_lim_seq_ext (fun _ => 1)); [intros k; symmetry; now apply inside | apply is_lim_seq_const].
  - intros j Hj. apply (limit_le (fun _ => ε) (fun k => a k i j)); auto using is_lim_seq_const.
    intros k. now apply inside.
Qed.

Lemma floored_compact n a : (forall k, floored n (a k)) ->
  exists φ l, increasing φ /\ tends n (fun k => a (φ k)) l /\ floored n l.
Proof.
  intros inside. destruct (bounded_matrices_accumulate n a 1) as (φ & l & grows & close).
  - intros k i j Hi Hj. pose proof (floored_entry n _ i j (inside k) Hi Hj). apply Rabs_le. lra.
  - exists φ, l. split; [|split]; auto. now apply (floored_closed n (fun k => a (φ k))).
Qed.
End Entries.

Ltac limit :=
  cbv beta; lazymatch goal with
  | |- tends _ (fun _ => ?a) _ => apply tends_const
  | |- is_lim_seq (fun _ => ?c) _ => apply is_lim_seq_const
  | |- tends _ _ (_ ⊕ _) => apply tends_plus; limit
  | |- tends _ _ (_ ⊖ _) => apply tends_minus; limit
  | |- tends _ _ (_ ⊙ _) => apply tends_scale; limit
  | |- tends _ _ (A _) => apply tends_A; limit
  | |- tends _ _ (Aᵀ _) => apply tends_Aᵀ; limit
  | |- tends _ _ (B _) => apply (tends_mixture nX nΛ b); limit
  | |- tends _ _ (Bᵀ _) => apply (tends_mixture nΛ nX (fun i r => b r i)); limit
  | |- tends _ _ (Q _) => apply (tends_weighted nX q); limit
  | |- tends _ _ (grad_F₀ _) => apply tends_grad_F₀; limit
  | |- tends _ _ (grad_H₀ _) => apply tends_grad_H₀; limit
  | |- is_lim_seq _ (Finite (_ + _)) => apply is_lim_seq_plus'; limit
  | |- is_lim_seq _ (Finite (_ - _)) => apply is_lim_seq_minus'; limit
  | |- is_lim_seq _ (Finite (_ * _)) => apply is_lim_seq_mult'; limit
  | |- is_lim_seq _ (Finite (_ / _)) => apply is_lim_seq_mult'; limit
  | |- is_lim_seq _ (Finite (- _)) => apply limit_opp; limit
  | |- is_lim_seq _ (Finite (sqrt _)) => apply limit_sqrt; limit
  | |- is_lim_seq _ (Finite (norm _ _)) => apply limit_sqrt; limit
  | |- is_lim_seq _ (Finite (sqnorm _ _)) => apply limit_dot; limit
  | |- is_lim_seq _ (Finite (dot _ _ _)) => apply limit_dot; limit
  | |- is_lim_seq _ (Finite (F₀ _)) => apply limit_F₀; limit
  | |- is_lim_seq _ (Finite (H₀ _)) => apply limit_H₀; limit
  | |- _ => try assumption
  end.

Section Points.
Context {setting : Setting} {valid : Valid}.

Lemma converges_by_entries u v : converges u v <->
  tends 1 (fun k => x (u k)) (x v) /\ tends nX (fun k => z (u k)) (z v) /\ tends nΛ (fun k => λ (u k)) (λ v).
Proof.
  split.
  - intros close. repeat split; intros i j Hi Hj; apply (limit_squeeze _ _ _ close); intros k;
      rewrite distance_comm; destruct (blocks_le_distance v (u k)) as (in_x & in_z & in_λ).
    + exact (Rle_trans _ _ _ (entry_le_norm _ _ i j Hi Hj) in_x).
    + exact (Rle_trans _ _ _ (entry_le_norm _ _ i j Hi Hj) in_z).
    + exact (Rle_trans _ _ _ (entry_le_norm _ _ i j Hi Hj) in_λ).
  - intros (in_x & in_z & in_λ). unfold converges. rewrite <- (distance_self v). unfold distance, Δx, Δz, Δλ. limit.
Qed.

Lemma limit_P u u' v : in_domain v -> converges u v -> converges u' v -> is_lim_seq (fun k => P (u k) (u' k)) (P v v).
Proof.
  rewrite !converges_by_entries. intros [[_ ?] [_ ?]] (? & ? & ?) (? & ? & ?).
  unfold P, shifted_lagrangian, lagrangian, memory, Dz, Δz, Δλ. limit.
Qed.

(** Stationarity passes to the limit, as its variational inequality does. *)
Lemma stationary_limit n a g (E : nat -> R) l m : tends n a l -> tends n g m -> is_lim_seq E 0 ->
  (forall k, stationary n (a k) (g k) (E k)) -> stationary n l m 0.
Proof.
  intros to_l to_m vanishes each. apply stationary_of_inequality. intros c inside.
  replace 0 with (- 0 * norm n (c ⊖ l)) by ring.
  apply (limit_le (fun k => - E k * norm n (c ⊖ a k)) (fun k => dot n (g k) (c ⊖ a k))); limit.
  intros k. now apply stationary_inequality.
Qed.
End Points.
