(** The gradient formulas are the derivatives of F⁰, H⁰, the Lagrangian and P, along every line.
    The rules of calculus are applied to curves of matrices, and the adjoints then collect the terms. *)
From Ppib Require Export Curvature.

Definition has_slope (f : R -> R) (s : R) : Prop := derivable_pt_lim f 0 s.

Lemma slope_eq f s s' : has_slope f s -> s = s' -> has_slope f s'.
Proof. now intros ? <-. Qed.

Lemma slope_ext f g s : (forall t, g t = f t) -> has_slope f s -> has_slope g s.
Proof. intros same. now rewrite (functional_extensionality g f same). Qed.

Lemma slope_const c : has_slope (fun _ => c) 0.
Proof. apply derivable_pt_lim_const. Qed.

Lemma slope_plus f g s s' : has_slope f s -> has_slope g s' -> has_slope (fun t => f t + g t) (s + s').
Proof. apply derivable_pt_lim_plus. Qed.

Lemma slope_minus f g s s' : has_slope f s -> has_slope g s' -> has_slope (fun t => f t - g t) (s - s').
Proof. apply derivable_pt_lim_minus. Qed.

Lemma slope_scale c f s : has_slope f s -> has_slope (fun t => c * f t) (c * s).
Proof. apply derivable_pt_lim_scal. Qed.

Lemma slope_times f g s s' : has_slope f s -> has_slope g s' -> has_slope (fun t => f t * g t) (s * g 0 + f 0 * s').
Proof. apply derivable_pt_lim_mult. Qed.

Lemma slope_sum n (f : R -> nat -> R) s :
  (forall i, (i < n)%nat -> has_slope (fun t => f t i) (s i)) -> has_slope (fun t => sum n (f t)) (sum n s).
Proof. induction n; intros; simpl; [apply slope_const | apply slope_plus; auto]. Qed.

Lemma slope_self_information f s : 0 < f 0 -> has_slope f s -> has_slope (fun t => f t * ln (f t)) ((ln (f 0) + 1) * s).
Proof.
  intros pos inner. eapply slope_eq.
  - apply slope_times; [exact inner|].
    apply (derivable_pt_lim_comp f ln); [exact inner | now apply derivable_pt_lim_ln].
  - cbv beta. field. lra.
Qed.

Lemma slope_at_minimum f s : has_slope f s -> (forall t, 0 < t <= 1 -> f 0 <= f t) -> 0 <= s.
Proof.
  intros derivative least. apply Rnot_lt_le. intros downhill. destruct (derivative (- s)) as [[δ δ_pos] close]; [lra|].
  simpl in close. set (t := Rmin (δ / 2) 1).
  assert (range : 0 < t <= 1 /\ t < δ) by (unfold t, Rmin; destruct Rle_dec; lra).
  assert (quotient : Rabs ((f (0 + t) - f 0) / t - s) < - s) by (apply close; [|rewrite Rabs_pos_eq]; lra).
  apply Rabs_def2 in quotient. rewrite Rplus_0_l in quotient. pose proof (least t (proj1 range)).
  assert (0 <= (f t - f 0) / t) by (apply Rle_mult_inv_pos; lra). lra.
Qed.

(** The curve a passes through l at t = 0, with velocity h. *)
Definition passes (a : R -> matrix) (l h : matrix) : Prop :=
  a 0 = l /\ forall i j, has_slope (fun t => a t i j) (h i j).
Definition still : matrix := fun _ _ => 0.

Lemma passes_const a : passes (fun _ => a) a still.
Proof. split; [reflexivity | intros; apply slope_const]. Qed.

Lemma passes_line a h : passes (fun t => a ⊕ t ⊙ h) a h.
Proof.
  split; [matrix_ext i j; ring|]. intros i j. apply is_derive_Reals. unfold plus, scale. auto_derive; [trivial | ring].
Qed.

Lemma passes_minus a c l m h k : passes a l h -> passes c m k -> passes (fun t => a t ⊖ c t) (l ⊖ m) (h ⊖ k).
Proof. intros [<- ?] [<- ?]. split; [reflexivity | intros; now apply slope_minus]. Qed.

Lemma passes_mixture n (w : matrix) a l h : passes a l h ->
  passes (fun t r j => ∑ i < n, w r i * a t i j)
    (fun r j => ∑ i < n, w r i * l i j) (fun r j => ∑ i < n, w r i * h i j).
Proof. intros [<- ?]. split; [reflexivity|]. intros. apply slope_sum. intros. now apply slope_scale. Qed.

Section Derivatives.
Context {setting : Setting} {valid : Valid}.

Lemma passes_A a l h : passes a l h -> passes (fun t => A (a t)) (A l) (A h).
Proof. intros [<- ?]. split; [reflexivity|]. intros [|i] j; simpl; auto using slope_const. Qed.

Lemma passes_B a l h : passes a l h -> passes (fun t => B (a t)) (B l) (B h).
Proof. apply passes_mixture. Qed.

Lemma dot_still n g : dot n g still = 0.
Proof. entrywise. unfold still. ring. Qed.

Lemma slope_total n (f : R -> matrix) s :
  (forall i j, (i < n)%nat -> (j < nU)%nat -> has_slope (fun t => f t i j) (s i j)) ->
  has_slope (fun t => total n (f t)) (total n s).
Proof. intros. do 2 (apply slope_sum; intros). auto. Qed.

Lemma slope_dot n a c l m h k :
  passes a l h -> passes c m k -> has_slope (fun t => dot n (a t) (c t)) (dot n m h + dot n l k).
Proof.
  intros [<- ?] [<- ?]. unfold dot. rewrite total_plus. apply slope_total. intros.
  eapply slope_eq; [apply slope_times; auto | cbv beta; ring].
Qed.

Lemma slope_sqnorm n a l h : passes a l h -> has_slope (fun t => sqnorm n (a t)) (2 * dot n l h).
Proof. intros. eapply slope_eq; [eapply slope_dot; eassumption | ring]. Qed.

Lemma slope_Q_form a l h : passes a l h -> has_slope (fun t => dot nX (Q (a t)) (a t)) (2 * dot nX (Q l) h).
Proof.
  intros curve. eapply slope_eq; [apply (slope_dot nX (fun t => Q (a t)) a (Q l) l (Q h) h); [|assumption]|].
  - destruct curve as [<- ?]. split; [reflexivity | intros; now apply slope_scale].
  - entrywise. unfold Q. ring.
Qed.

Lemma slope_information n w a l h : (forall i j, (i < n)%nat -> (j < nU)%nat -> w i = 0 \/ 0 < l i j) -> passes a l h ->
  has_slope (fun t => total n (fun i j => w i * (a t i j * ln (a t i j)))) (slope n w l h).
Proof.
  intros pos [<- entries]. apply slope_total. intros i j Hi Hj. destruct (pos i j Hi Hj) as [-> | entry_pos].
  - rewrite Rmult_0_l. apply (slope_ext (fun _ => 0)); [intros; ring | apply slope_const].
  - now apply slope_scale, (slope_self_information (fun t => a t i j)).
Qed.

Lemma slope_F₀ a l h : positive 1 l -> passes a l h -> has_slope (fun t => F₀ (a t)) (dot 1 (grad_F₀ l) h).
Proof.
  intros pos curve. eapply slope_eq; [eapply slope_ext; [|apply (slope_information 1 (fun _ => β - 1) a l h); auto]|].
  - intros t. rewrite F₀_as_total. apply total_scale.
  - unfold slope. entrywise. unfold grad_F₀. ring.
Qed.

Lemma slope_H₀ a l h : positive nX l -> passes a l h -> has_slope (fun t => H₀ (a t)) (dot nX (grad_H₀ l) h).
Proof.
  intros pos curve. rewrite grad_H₀_as_slopes. eapply slope_ext; cycle 1.
  - apply slope_minus; [apply (slope_information nX pX a); auto|].
    apply slope_scale, (slope_information nY pY (fun t => pU_given_Y (a t))); auto using pU_given_Y_positive.
    now apply passes_mixture.
  - intros t. unfold H₀. rewrite !conditional_entropy_as_total. ring.
Qed.

Lemma slope_lagrangian a c e x0 z0 l hx hz hl :
  positive 1 x0 -> positive nX z0 -> passes a x0 hx -> passes c z0 hz -> passes e l hl ->
  has_slope (fun t => lagrangian (a t) (c t) (e t))
    (dot 1 (grad_F₀ x0 ⊕ Aᵀ (dual_update x0 z0 l)) hx + dot nX (grad_H₀ z0 ⊖ Bᵀ (dual_update x0 z0 l)) hz
     + (1 - τ) * dot nΛ (A x0 ⊖ B z0) hl).
Proof.
  intros x_pos z_pos in_x in_z in_λ.
  pose proof (passes_minus _ _ _ _ _ _ (passes_A _ _ _ in_x) (passes_B _ _ _ in_z)) as in_r. eapply slope_eq.
  - apply slope_plus; [apply slope_plus; [apply slope_plus|]|].
    + exact (slope_F₀ _ _ _ x_pos in_x).
    + exact (slope_H₀ _ _ _ z_pos in_z).
    + apply slope_scale. exact (slope_dot nΛ _ _ _ _ _ _ in_λ in_r).
    + apply slope_scale. exact (slope_sqnorm nΛ _ _ _ in_r).
  - rewrite (dot_plus 1), (dot_minus nX), A_adjoint, B_adjoint.
    enough ((1 - τ) * dot nΛ l (A hx ⊖ B hz) + ρ * dot nΛ (A x0 ⊖ B z0) (A hx ⊖ B hz) =
            dot nΛ (dual_update x0 z0 l) (A hx) - dot nΛ (dual_update x0 z0 l) (B hz)) by lra.
    unfold dual_update. entrywise. ring.
Qed.

Lemma slope_P u v h k : in_domain v ->
  has_slope (fun t => P (moved u t h) (moved v t k))
    (dot 1 (grad_Px v) (x k) + dot nX (grad_Pz u v) (z k) + dot nΛ (grad_Pλ u v) (λ k)
     - dot nX (z_pull u v) (z h) - dot nΛ (λ_pull u v) (λ h)).
Proof.
  intros [[_ x_pos] [_ z_pos]].
  pose proof (passes_minus _ _ _ _ _ _ (passes_line (z v) (z k)) (passes_line (z u) (z h))) as in_Δz.
  pose proof (passes_minus _ _ _ _ _ _ (passes_line (λ v) (λ k)) (passes_line (λ u) (λ h))) as in_Δλ. eapply slope_eq.
  - apply slope_plus; [apply slope_minus | apply slope_scale, slope_plus; [apply slope_plus|]]; try apply slope_scale.
    + exact (slope_lagrangian _ _ _ _ _ _ _ _ _ x_pos z_pos
               (passes_line _ (x k)) (passes_line _ (z k)) (passes_line (λ v) (λ k))).
    + exact (slope_sqnorm nΛ _ _ _ (passes_line (λ v) (λ k))).
    + exact (slope_sqnorm nΛ _ _ _ (passes_B _ _ _ in_Δz)).
    + exact (slope_Q_form _ _ _ in_Δz).
    + exact (slope_sqnorm nΛ _ _ _ in_Δλ).
  - assert (spread : forall n g a c, dot n g (a ⊖ c) = dot n g a - dot n g c) by (intros; entrywise; ring).
    rewrite <- B_adjoint, !spread. unfold grad_Px, grad_Pz, grad_Pλ, z_pull, λ_pull, residual, Δz, Δλ.
    repeat first [rewrite dot_plus | rewrite dot_minus | rewrite dot_scale]. field. apply Rgt_not_eq, ρ_pos.
Qed.
End Derivatives.
